/** What kind of work a task asks for, told from its words. */
import { best, sum } from '../base/collections';
import { isFailureLine, withoutColours } from './output';

/** Of two kinds that fit equally, the earlier is taken. */
export const INTENTS = [
  'security',
  'debug',
  'review',
  'test',
  'docs',
  'refactor',
  'explain',
  'feature',
] as const;
export type Intent = (typeof INTENTS)[number];

interface Classification {
  intent: Intent;
  /** The words of the task that decided it. None if nothing did, and the task is taken for a feature. */
  cues: string[];
}

/** Alternatives of a regular expression. */
interface Cues {
  /** How such a task begins. */
  opening: string;
  /** What an order such as "add" or "fix" is given, as in "add a test for the crash". */
  object?: string;
  /** What it may say anywhere. */
  anywhere: string;
}

/** A report often states what happens, and leaves it to the reader that it should not. */
const SYMPTOMS = String.raw`ignores|drops|loses|swallows|corrupts|freezes|stuck|cannot|unable to|not working|never \w+(?:s|ed)|(?:is|are|gets?) (?:ignored|dropped|lost|missing|truncated)|(?:\w+s|are \w+|is \w+) twice|returns(?= .{1,40} instead of)`;

const CUES: Record<Intent, Cues> = {
  security: {
    opening: 'harden|secure|sanitize|threat.model',
    anywhere: String.raw`(?<!-)security(?!-)|vulnerab\w+|exploit\w*|cve-[\d-]+|xss|csrf (?:attack|bypass)|ssrf|(?:sql|command|code|prompt|header) injection|(?:path|directory) traversal|privilege escalation|auth\w* bypass|timing attack|open redirect|insecure`,
  },
  debug: {
    opening: String.raw`fix|debug|diagnose|investigate|troubleshoot|resolve|repair|bug|why(?=.{0,200}\b(?:fail|crash|hang|throw|break|wrong|slow|not\b|\w+n't))`,
    anywhere: String.raw`bugs?|crash\w*|fail(?:s|ed|ing|ure)|broken|breaks|regression|flaky|hangs|deadlocks?|race condition|leaks?|wrong|incorrect(?:ly)?|unexpected(?:ly)?|throws|raises|traceback|panics?|segfault|times out|no longer|(?:does|do|is|ca|wo)n['’]t \w+|(?:does|is) not \w+|\w{1,40}(?:error|exception)|${SYMPTOMS}`,
  },
  review: {
    opening: 'review|audit|critique|assess|evaluate|check|look over',
    anywhere:
      'code review|pull request|(?:this|my) (?:pr|diff|patch|changes?)|feedback|any (?:problems|issues)',
  },
  test: {
    opening: 'test|cover|fuzz',
    object: 'tests?|specs?|coverage',
    anywhere: '(?:unit|integration|e2e|end-to-end) tests?|test (?:cases?|coverage)|untested',
  },
  docs: {
    opening: 'document|docs?|comment|proofread',
    object:
      'docs|documentation|docstrings?|jsdoc|readme|changelog|comments|guide|tutorial|typos?|release notes',
    anywhere: 'documentation|docstrings?|readme|changelog|typos?',
  },
  refactor: {
    opening:
      'refactor|redesign|rename|extract|move|split|merge|inline|simplify|clean ?up|tidy|restructure|reorgani[sz]e|migrate|convert|replace|rewrite|port|deduplicate|remove|delete|optimi[sz]e|speed up|upgrade',
    anywhere: String.raw`refactor\w*|duplicat(?:ed|ion)|dead code|tech(?:nical)? debt|without changing`,
  },
  explain: {
    opening:
      'explain|describe|summari[sz]e|what|where|which|who|why|how(?! (?:do|can|should) (?:i|we))|show|find|list|walk me|tell me',
    anywhere: 'understand|overview|explain',
  },
  feature: {
    opening: 'add|implement|create|build|support|allow|enable|introduce|make|let|extend|write|feat',
    anywhere: 'new (?:feature|option|endpoint|command|page)|ability to|support for|feature request',
  },
};

const WEIGHTS = { opening: 3, object: 5, anywhere: 2, output: 2.75 };
/** A fix or a review that speaks of security is security work, whatever its verb. */
const SECURITY_WEIGHT = 6;
const MAX_CUES = 2;
/** People say what they want first. The rest is pasted output. */
const MAX_READ = 2000;
const MAX_SCANNED = 10_000;
/** A heading or a tag that only says that a task follows. */
const LABEL =
  /^[#*=\s]{0,40}(?:<\w+>|(?:(?:your|the|my) )?(?:task|goal|objective|request|instructions?|prompt|summary|description|todo|what to do)(?:[*= ]*:[* ]*|[*=# ]*\r?\n))/i;
/** An order, with the output pasted on the same line. */
const OWN_WORDS = /^(?:please|can you|explain|add|write|review|why|what|how|refactor|document|fix) /i;

const START = String.raw`(?:^\W*|[.!?] (?=(?:please )?(?:fix|debug|refactor|explain) ))(?:(?:please|can you|could you|help me|i (?:want|need) to|we (?:should|need to)|let's),? ){0,3}`;
const ORDER = String.raw`(?:add|write|create|update|extend|improve|fix|correct|generate|increase)(?: (?!(?:for|of|in|when|with|to|on|that|by|from|failing|flaky|broken)\b)\S+){0,3} `;

/** The cues are looked for alone first, since compiling every whole pattern would take a command 20 ms. */
function ruleOf(lead: string, cues: string, weight: number) {
  return { anyCue: new RegExp(cues), pattern: new RegExp(`${lead}(${cues})\\b`, 'g'), weight };
}

const RULES = INTENTS.map((intent) => {
  const { opening, object, anywhere } = CUES[intent];
  const rules = [
    ruleOf(START, opening, WEIGHTS.opening),
    ...(object ? [ruleOf(START + ORDER, object, WEIGHTS.object)] : []),
    ruleOf(String.raw`\b`, anywhere, intent === 'security' ? SECURITY_WEIGHT : WEIGHTS.anywhere),
  ];
  return { intent, rules };
});

export function classifyTask(task: string): Classification {
  const lines = withoutColours(task.slice(0, MAX_SCANNED))
    .replace(LABEL, '')
    .split(/\r\n?|\n/);
  const own = lines.filter((line, at) => !isFailureLine(line) || (at === 0 && OWN_WORDS.test(line)));
  const hasFailure = lines.some(isFailureLine);
  const text = own.join(' ').slice(0, MAX_READ).toLowerCase().replace(/\s+/g, ' ');
  const scored = RULES.map(({ intent, rules }) => {
    const found = rules.flatMap(({ anyCue, pattern, weight }) => {
      if (!anyCue.test(text)) return [];
      const words = new Set(Array.from(text.matchAll(pattern), (match) => match[1]!));
      // A second cue of a sort counts for little, so that symptoms do not outvote the order.
      return [...words]
        .slice(0, MAX_CUES)
        .map((cue, at) => ({ cue, weight: at === 0 ? weight : weight / 4 }));
    });
    if (intent === 'debug' && hasFailure && !found.some(({ weight }) => weight === WEIGHTS.opening))
      found.splice(0, found.length, { cue: 'error output', weight: WEIGHTS.output });
    return { intent, found, score: sum(found, ({ weight }) => weight) };
  });
  const { intent, found, score } = best(scored, 1, (it) => it.score)[0]!;
  return score > 0
    ? { intent, cues: [...new Set(found.map(({ cue }) => cue))] }
    : { intent: 'feature', cues: [] };
}
