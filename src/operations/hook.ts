/** What an agent's hook adds to its context. */
import type { PromptResult } from '../engine/prompt/result';
import { printable } from '../engine/text/strings';
import { countTokens } from '../engine/text/tokens/count';
import type { Workspace } from '../engine/workspace';
import type { HookEvent } from './hook-event';
import { brief } from './memory/brief';
import { runOperation } from './operation';
import { prompt } from './prompt';

const MOST_TOKENS = 500;
const RANGES_A_FILE = 4;
const HEADING = 'Pith ranks these places as the likeliest for this request:\n';

/** The JSON for the client, or nothing. */
export async function answerHook(workspace: Workspace, { name, task }: HookEvent): Promise<string> {
  const context =
    task === undefined
      ? brief.text(await runOperation(brief, workspace, {}))
      : placesIn(await runOperation(prompt, workspace, { task }));
  if (!context) return '';
  const output =
    name === 'sessionStart'
      ? { additional_context: context }
      : { hookSpecificOutput: { hookEventName: name, additionalContext: context } };
  // In ASCII, which no shell on the way can decode wrongly.
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(output).replace(/[^ -~]/g, escape)}\n`;
}

function placesIn({ confidence, files }: PromptResult): string {
  if (confidence.level === 'low') return '';
  let text = HEADING;
  for (const { path, lines, reasons } of files) {
    if (lines.length === 0) continue;
    const ranges = lines.slice(0, RANGES_A_FILE).map((range) => range.join('-'));
    const line = `${printable(`${path}:${ranges.join(', ')}  ${reasons.slice(0, 2).join('; ')}`.trimEnd())}\n`;
    if (countTokens(text + line) > MOST_TOKENS) break;
    text += line;
  }
  return text === HEADING ? '' : text;
}
