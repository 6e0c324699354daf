import { appendBlock, closeGap, lineEndOf } from './config-format';

const START = '<!-- pith:start -->';
const END = '<!-- pith:end -->';

const BLOCK = `${START}

## Finding code

Use the Pith MCP tools before you grep or read whole files: \`enhance_prompt\` for the code that a task needs,
\`query_context\` to find where something is done, \`get_source\` for one symbol, and \`find_usages\` or \`get_impact\`
before you change one. If Pith is missing or a call fails, carry on without it.

${END}
`;

export function withInstructions(text: string): string {
  const parts = splitAround(text);
  return parts
    ? parts.before + BLOCK.replaceAll('\n', lineEndOf(text)) + parts.after
    : appendBlock(text, BLOCK);
}

export function withoutInstructions(text: string): string {
  const parts = splitAround(text);
  return parts ? closeGap(parts.before, parts.after) : text;
}

export function holdsOnlyInstructions(text: string): boolean {
  return text.includes(START) && withoutInstructions(text).trim() === '';
}

function splitAround(text: string): { before: string; after: string } | undefined {
  const [start, end] = [text.indexOf(START), text.indexOf(END)];
  if (start < 0 && end < 0) return undefined;
  if (start < 0 || end < start || text.lastIndexOf(START) !== start)
    throw new Error(`it needs one ${START} and, after it, one ${END}`);
  return { before: text.slice(0, start), after: text.slice(end + END.length).replace(/^\r?\n/, '') };
}
