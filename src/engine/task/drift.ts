/** How a rewritten prompt differs in meaning from the user's own. */
import { nameOf } from '../base/paths';
import type { Corpus, IndexedFile } from '../index/corpus';
import { languageOf } from '../languages/registry';
import { clip } from '../text/strings';
import { termsOfText } from '../text/terms';
import { addedWork } from './added-work';
import { classifyTask } from './classify';
import { type Bounds, type Limit, readBounds } from './limits';
import { filesOfPlace } from './places';
import type { Query } from './query';
import { referencesIn } from './references';
import { readTaskLines } from './task-lines';

export interface Drift {
  kind: 'lost-constraint' | 'wider-scope' | 'other-intent' | 'missing-file' | 'low-similarity';
  message: string;
}

const SWEEPING =
  /\b(?:(?:entire|whole|across the|throughout the) (?:code ?base|repo(?:sitory)?|project|app(?:lication)?|system)|(?:all|every) (?:other )?(?:files?|modules?|services?|packages?)|everywhere)\b/i;
const TASK_OF_PROMPT =
  /(?:^# Task\n\n|^==> Task <==\n|^<task><!\[CDATA\[)([^]*?)(?:\]\]><\/task>\n<\/prompt>\s*)?$(?![^])/m;
const FILLER = new Set(
  termsOfText(
    'don dont not no never must only without keep leave touch change modify edit alter add use new alone any',
  ),
);
const HEADING = /^(?:#{1,6} .*|\*\*[^*\n]+\*\*:?|[\w ]{1,30}:|<\/?\w+>)[ \t]*$/gm;
const MAX_FRAME_LINES = 40;
const MAX_QUOTED = 120;
const ALLOWS = /^(?:only|\w+ only|stay|limit|restrict|confine)\b/i;
const NOT_A_FILE = /:\/\/|^(?:node|next|vue|nuxt|express|react|d3|three)\.js$/i;

/** Of a prompt that Pith made, only the task: the code in it is no part of the request. */
export const requestIn = (text: string) => TASK_OF_PROMPT.exec(text.replaceAll('\r\n', '\n'))?.[1] ?? text;

export function driftBetween(corpus: Corpus, original: string, rewritten: string): Drift[] {
  const [before, after] = [readBounds(corpus, original), readBounds(corpus, rewritten)];
  const lost = before.limits.filter((limit) => !isKept(limit, after));
  const [was, is] = [classifyTask(before.query.text), classifyTask(after.query.text)];
  const drifts: [Drift['kind'], string[]][] = [
    ['lost-constraint', lost.map(({ text }) => `The constraint "${text}" is gone.`)],
    ['wider-scope', widenings(before, after)],
    // With no cue, the kind is only the default.
    [
      'other-intent',
      was.intent !== is.intent &&
      was.cues.length > 0 &&
      is.cues.length > 0 &&
      !isOnlyFramed(before.query.text, after.query.text)
        ? [`The task was of the kind ${was.intent}, and is now ${is.intent}.`]
        : [],
    ],
    [
      'missing-file',
      inventedFiles(corpus, original, rewritten).map((path) => `${path} is not in the workspace.`),
    ],
  ];
  return drifts.flatMap(([kind, messages]) => messages.map((message) => ({ kind, message })));
}

/** Whether the task is there unchanged, or is of its old kind once the headings are taken away. */
function isOnlyFramed(original: string, rewritten: string): boolean {
  const wordsOf = (text: string) =>
    ` ${text
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join(' ')} `;
  const kindOf = (text: string) => classifyTask(text.replace(HEADING, '')).intent;
  const lines = rewritten.split('\n').map((line) => line.replace(/^[^:]{1,30}: /, ''));
  const isThere = [rewritten.split('\n'), lines].some((all) =>
    all.slice(0, MAX_FRAME_LINES).some((_, at) =>
      wordsOf(
        all
          .slice(at)
          .join(' ')
          .slice(0, 2 * original.length + 100),
      ).startsWith(wordsOf(original)),
    ),
  );
  return isThere || kindOf(original) === kindOf(rewritten);
}

function isKept({ kind, text, files }: Limit, after: Bounds): boolean {
  if (after.limits.some((it) => it.text.toLowerCase() === text.toLowerCase())) return true;
  const alike = after.limits.filter((it) => it.kind === kind);
  if (kind === 'no-changes') return alike.length > 0;
  // A wider `only` is reported as that.
  if (files.size > 0 && kind === 'only')
    return alike.some((it) => [...files].some((file) => it.files.has(file)));
  if (files.size > 0)
    return [...files].every((file) => !after.allows(file) || alike.some((it) => it.files.has(file)));
  const termsOf = (words: string) => termsOfText(words).filter((term) => !FILLER.has(term));
  const own = termsOf(text);
  return after.limits.some((it) => {
    const terms = termsOf(it.text);
    // A verb of its own, as in "don't remove", makes it another rule.
    const hasOtherVerb = /\b(?:remove|rename|delete|break|upgrade)\b/i
      .exec(it.text)
      ?.some((verb) => !text.toLowerCase().includes(verb.toLowerCase()));
    return (
      ALLOWS.test(it.text) === ALLOWS.test(text) &&
      !hasOtherVerb &&
      own.length > 0 &&
      own.every((term) => terms.includes(term))
    );
  });
}

function filesNamedIn({ mentions }: Query): IndexedFile[] {
  return [...mentions].filter(([, { path }]) => path >= 0.5).map(([file]) => file);
}

function widenings(before: Bounds, after: Bounds): string[] {
  const [own, named] = [filesNamedIn(before.query), filesNamedIn(after.query)];
  // Files named for a vague task make it narrower. Beside the user's own files they make it wider.
  const added = own.length > 0 ? named.filter((file) => !own.includes(file) && before.allows(file)) : [];
  const opened = after.limits.filter(
    ({ kind, files }) =>
      kind === 'only' && [...files].some((file) => !before.allows(file) && after.allows(file)),
  );
  const sweeping = SWEEPING.test(before.query.text) ? undefined : SWEEPING.exec(after.query.text)?.[0];
  // An order that names a file or says "everywhere" is reported as that.
  const isReported = (order: string) =>
    (sweeping !== undefined && order.includes(sweeping)) ||
    named.some((file) => (added.includes(file) || !before.allows(file)) && order.includes(nameOf(file.path)));
  const orders = addedWork(before.query.text, after.query.text).filter((order) => !isReported(order));
  return [
    ...orders.map((order) => `It adds "${clip(order, MAX_QUOTED)}", which the original does not ask for.`),
    ...named
      .filter((file) => !before.allows(file))
      .map(({ path }) => `It names ${path}, which the original rules out.`),
    ...added.map(({ path }) => `It names ${path}, beside the files that the original names.`),
    ...opened.map(({ text }) => `"${text}" allows more than the original does.`),
    ...(sweeping ? [`It says "${sweeping}", which the original does not.`] : []),
  ];
}

/** A file that the original names too may be one that is to be made. */
function inventedFiles(corpus: Corpus, original: string, rewritten: string): string[] {
  const paths = readTaskLines(rewritten).flatMap(({ text, kind }) =>
    kind === 'code' && !/^\s*[-*]/.test(text) ? [] : referencesIn(text).map(({ path }) => path),
  );
  const isFile = (path: string) => languageOf(path).id !== 'text' && !NOT_A_FILE.test(path);
  return [...new Set(paths)].filter(
    (path) => isFile(path) && !original.includes(path) && filesOfPlace(corpus, path).length === 0,
  );
}
