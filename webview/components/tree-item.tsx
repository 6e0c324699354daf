import { formatCompact, formatCount, plural, splitPath } from '../format';
import type { Tick } from '../ticks';
import type { TreeRow } from '../tree-rows';
import { Folder } from './folder';
import { Icon } from './icon';

export const ROW_HEIGHT = 22;
const INDENT = 10;

interface Props {
  row: TreeRow;
  at: number;
  tick: Tick;
  isOpen: boolean;
  isActive: boolean;
  /** Set for the matches of a filter, which have no folder rows above them. */
  qualifiers?: Map<string, string>;
  onClick: (isOnTick: boolean) => void;
}

export function TreeItem({ row, at, tick, isOpen, isActive, qualifiers, onClick }: Props) {
  const { path, isFolder, files, tokens, exact } = row.entry;
  const size = `${isFolder ? `${plural(files, 'file')}, ` : ''}${formatCount(tokens, exact)} tokens`;
  return (
    <div
      id={`tree-row-${at}`}
      class={isActive ? 'tree-item active' : 'tree-item'}
      style={{
        top: `${at * ROW_HEIGHT}px`,
        height: `${ROW_HEIGHT}px`,
        '--indent': `${(row.level - 1) * INDENT}px`,
      }}
      role="treeitem"
      aria-level={row.level}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-checked={tick}
      aria-expanded={isFolder ? isOpen : undefined}
      title={`${path}\n${size}`}
      onClick={({ target }) => onClick((target as Element).closest('.tick') !== null)}
    >
      {!qualifiers && <Icon name={!isFolder ? 'blank' : isOpen ? 'chevron-down' : 'chevron-right'} />}
      <span class="tick">{tick && <Icon name={tick === 'mixed' ? 'dash' : 'check'} />}</span>
      <span class="path">
        <span class="name">{splitPath(path).name}</span>
        {qualifiers && <Folder of={path} qualifier={qualifiers.get(path)} />}
      </span>
      <span class="number muted">
        {formatCompact(tokens, exact)}
        <span class="spoken"> tokens</span>
      </span>
    </div>
  );
}
