import type { Draft, Result } from '../../src/protocol';
import { pathOf, unpin } from '../selection';
import type { EditDraft } from '../use-panel-state';
import { Icon, IconButton } from './icon';

/** The choices that have no row in the list: folders, the scope, and all pins while there is no prompt. */
export function Pins({ draft, result, edit }: { draft: Draft; result?: Result; edit: EditDraft }) {
  const listed = new Set([...(result?.files ?? []), ...(result?.nearMisses ?? [])].map(({ path }) => path));
  const pins = [...new Set([...draft.pin.map(pathOf), ...Object.keys(draft.detail)])].filter(
    (path) => !listed.has(path),
  );
  const item = (icon: string, text: string, change: () => Partial<Draft>) => (
    <li key={text}>
      <Icon name={icon} />
      <span class="name" title={text}>
        {text}
      </span>
      <IconButton icon="close" label={`Remove: ${text}`} onClick={() => edit(change())} />
    </li>
  );
  const leftOut = draft.exclude.filter((target) => target.endsWith('/'));
  if (pins.length + leftOut.length === 0 && draft.within === undefined) return null;
  return (
    <ul class="pins" aria-label="Pinned">
      {draft.within !== undefined && item('filter', `Only in ${draft.within}`, () => ({ within: undefined }))}
      {pins.map((path) => item('pinned', path, () => unpin(draft, path)))}
      {leftOut.map((folder) =>
        item('circle-slash', `Nothing from ${folder}`, () => ({
          exclude: draft.exclude.filter((it) => it !== folder),
        })),
      )}
    </ul>
  );
}
