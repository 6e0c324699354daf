import { useEffect, useState } from 'preact/hooks';
import type { Neighbours } from '../../src/protocol';
import { splitPath } from '../format';
import { listen, send } from '../host';
import { qualifiersOf } from '../namesakes';
import { Folder } from './folder';
import { IconButton } from './icon';

const ROW_HEIGHT = 22;
const FIRST_ROWS = 6;

/** A file between those that import it, above, and those that it imports, below. */
export function ImportPicture({ path, onAdd }: { path: string; onAdd: (path: string) => void }) {
  const [neighbours, setNeighbours] = useState<Neighbours>();
  useEffect(() => {
    send({ type: 'find-neighbours', path });
    return listen(
      (message) =>
        message.type === 'neighbours' && message.path === path && setNeighbours(message.neighbours),
    );
  }, [path]);

  const { name } = splitPath(path);
  return (
    <figure class="picture" aria-label={`Imports around ${name}`}>
      {neighbours && <Fan side="importers" files={neighbours.importers} onAdd={onAdd} />}
      <div class="centre name">{neighbours ? name : 'Reading imports…'}</div>
      {neighbours && <Fan side="imports" files={neighbours.imports} onAdd={onAdd} />}
    </figure>
  );
}

function Fan({
  side,
  files,
  onAdd,
}: {
  side: keyof Neighbours;
  files: Neighbours['imports'];
  onAdd: (path: string) => void;
}) {
  const [isWhole, setWhole] = useState(files.length <= FIRST_ROWS + 1);
  const isAbove = side === 'importers';
  if (files.length === 0)
    return (
      <div class="muted">{isAbove ? 'No file imports it.' : 'It imports no file of the workspace.'}</div>
    );
  const shown = isWhole ? files : files.slice(0, FIRST_ROWS);
  const qualifiers = qualifiersOf(files.map(({ path }) => path));
  const height = (shown.length + Number(!isWhole)) * ROW_HEIGHT;

  return (
    <div class="fan">
      <svg width="26" height={height} aria-hidden="true">
        {shown.map(({ path, isByName }, row) => {
          const y = (row + 0.5) * ROW_HEIGHT;
          const line = isAbove ? `M24 ${y}H16q-8 0-8 8V${height}` : `M8 0V${y - 8}q0 8 8 8h8m-4-3l4 3-4 3`;
          return <path key={path} d={line} stroke-dasharray={isByName ? 2 : undefined} />;
        })}
        {isAbove && <path d={`M5 ${height - 5}l3 4 3-4`} />}
      </svg>
      <ul aria-label={isAbove ? 'Imported by' : 'Imports'}>
        {shown.map(({ path, isByName }) => (
          <li key={path} data-row>
            <button
              class="path"
              data-control="open"
              title={isByName ? `${path}, matched by name alone` : path}
              onClick={() => send({ type: 'open-file', path })}
            >
              <span class="name">
                {splitPath(path).name}
                {isByName && '?'}
              </span>
              <Folder of={path} qualifier={qualifiers.get(path)} />
            </button>
            <IconButton icon="add" label={`Add ${path}`} data-control="pin" onClick={() => onAdd(path)} />
          </li>
        ))}
        {!isWhole && (
          <li>
            <button class="link" onClick={() => setWhole(true)}>
              {files.length - shown.length} more
            </button>
          </li>
        )}
      </ul>
    </div>
  );
}
