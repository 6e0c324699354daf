interface Cell {
  cell_type?: unknown;
  source?: unknown;
}

/** A Jupyter notebook's cells, without outputs, in the `# %%` form that editors use. Undefined if it is not one. */
export function notebookText(json: string): string | undefined {
  let cells: unknown;
  try {
    cells = (JSON.parse(json) as { cells?: unknown } | null)?.cells;
  } catch {
    return undefined;
  }
  if (!Array.isArray(cells)) return undefined;
  return (cells as (Cell | null)[]).map((cell) => cellText(cell ?? {})).join('\n');
}

function cellText({ cell_type: type, source }: Cell): string {
  const lines = [source].flat().filter((line) => typeof line === 'string');
  const text = lines.join('').replace(/\r\n?/g, '\n').trimEnd();
  return type === 'code' ? `# %%\n${text}\n` : `# %% [markdown]\n${text.replace(/^/gm, '# ')}\n`;
}
