interface Cell {
  cell_type?: unknown;
  source?: unknown;
  /** A code cell's source, before version 4 of the format. */
  input?: unknown;
}

interface Notebook {
  cells?: unknown;
  worksheets?: ({ cells?: unknown } | null)[];
}

/** Opens the text of a notebook in conflict, whose cells may show no marker if only outputs differ. */
export const CONFLICT_NOTE = '# This notebook has merge conflicts that are not resolved.\n';
export const IN_CONFLICT = 'a notebook with merge conflict markers, whose cells cannot be read';
export const DAMAGED = 'a notebook whose JSON is damaged';

const OPENING_MARKER = /^<{7,}(?: .*)?$/m;
const ANY_MARKER = /^(?:([<|>])\1{6,}(?: .*)?|(=){7,})$/;
const MAX_DIFFERING_LINES = 1000;

/**
 * A Jupyter notebook's cells, without outputs, in the `# %%` form that editors use. Where a merge left it in conflict,
 * the lines that differ stand between markers, as in any other source. Undefined if it cannot be read.
 */
export async function notebookText(json: string): Promise<string | undefined> {
  const text = cellsText(json);
  // A merge tool for notebooks writes its markers into the cells.
  if (text !== undefined) return OPENING_MARKER.test(text) ? CONFLICT_NOTE + text : text;
  // What is not meant as JSON, such as a pointer of Git LFS, says what it is.
  if (!OPENING_MARKER.test(json)) return /^\s*\{/.test(json) ? undefined : json;
  const [ours, theirs] = ['<', '='].map((side) => cellsText(sideOf(json, side)));
  return ours === undefined || theirs === undefined
    ? undefined
    : CONFLICT_NOTE + (await merged(ours, theirs));
}

export const whyUnreadable = (json: string) => (OPENING_MARKER.test(json) ? IN_CONFLICT : DAMAGED);

function cellsText(json: string): string | undefined {
  let cells: unknown;
  try {
    const notebook = JSON.parse(json) as Notebook;
    cells = notebook.cells ?? notebook.worksheets?.flatMap((sheet) => sheet?.cells ?? []);
  } catch {
    return undefined;
  }
  if (!Array.isArray(cells)) return undefined;
  return (cells as (Cell | null)[]).map((cell) => cellText(cell ?? {})).join('\n');
}

function cellText({ cell_type: type, source, input }: Cell): string {
  const lines = [source ?? input].flat().filter((line) => typeof line === 'string');
  const text = lines.join('').replace(/\r\n?/g, '\n').trimEnd();
  return type === 'code' ? `# %%\n${text}\n` : `# %% [markdown]\n${text.replace(/^/gm, '# ')}\n`;
}

/** The file with each conflict settled for the side whose marker is of this character. */
function sideOf(json: string, side: string): string {
  let within = '>';
  const kept = json.split('\n').filter((line) => {
    const [marker, first, middle] = ANY_MARKER.exec(line) ?? [];
    if (marker) within = first ?? middle!;
    return !marker && (within === '>' || within === side);
  });
  return kept.join('\n');
}

async function merged(ours: string, theirs: string): Promise<string> {
  const { diffLines } = await import('diff');
  const conflict = (one: string, other: string) =>
    one || other ? `<<<<<<< ours\n${one}=======\n${other}>>>>>>> theirs\n` : '';
  const changes = diffLines(ours, theirs, { maxEditLength: MAX_DIFFERING_LINES });
  if (!changes) return conflict(ours, theirs);
  let [text, one, other] = ['', '', ''];
  for (const { added, removed, value } of changes) {
    if (removed) one += value;
    else if (added) other += value;
    else [text, one, other] = [text + conflict(one, other) + value, '', ''];
  }
  return text + conflict(one, other);
}
