import { useState } from 'preact/hooks';
import type { Detail, Selection, Slice } from '../../src/protocol';
import { formatCount, splitPath } from '../format';
import { send } from '../host';
import { formatLines } from '../lines';
import type { Row } from '../rows';
import { choiceFor, setDetail, setLines, tick, tickSlice, unpin, untick } from '../selection';
import { Checkbox } from '../toolkit';
import type { EditDraft } from '../use-panel-state';
import { Bar } from './bar';
import { Folder } from './folder';
import { IconButton } from './icon';
import { ImportPicture } from './import-picture';
import { Select } from './select';
import { TypedLines } from './typed-lines';

const DETAILS: Record<Detail, string> = {
  full: 'whole',
  slices: 'parts',
  signatures: 'signatures',
  path: 'name only',
};

interface Props {
  row: Row;
  selection: Selection;
  /** What tells it from other files of its name. */
  qualifier?: string;
  isPinned: boolean;
  exact: boolean;
  edit: EditDraft;
}

export function FileRow({
  row: { path, reasons, relevance, shown, wasChosen },
  selection,
  qualifier,
  isPinned,
  exact,
  edit,
}: Props) {
  const [isOpen, setOpen] = useState(false);
  const [hasPicture, setPicture] = useState(false);
  const { name: ownName } = splitPath(path);
  const name = qualifier === undefined ? ownName : `${ownName} in ${qualifier}`;
  const isTicked = !selection.exclude.includes(path) && (wasChosen || isPinned);

  return (
    <li>
      <div class={shown ? 'file' : 'file unticked'} data-row>
        <Checkbox
          label={path}
          checked={isTicked}
          onChange={(ticked) => edit(ticked ? tick(selection, path, wasChosen) : untick(selection, path))}
        />
        <div class="line">
          <button
            class="path"
            data-control="open"
            title={path}
            onClick={() => send({ type: 'open-file', path, lines: shown?.lines[0] })}
          >
            <span class="name">{ownName}</span>
            <Folder of={path} qualifier={qualifier} />
          </button>
          <IconButton
            icon="type-hierarchy"
            label={`Imports of ${name}`}
            data-control="imports"
            aria-pressed={hasPicture}
            onClick={() => setPicture(!hasPicture)}
          />
          {isTicked && (
            <IconButton
              icon={isPinned ? 'pinned' : 'pin'}
              label={`Pin ${name}`}
              data-control="pin"
              aria-pressed={isPinned}
              onClick={() => edit(isPinned ? unpin(selection, path) : tick(selection, path, false))}
            />
          )}
          {relevance > 0 && <Bar label="Relevance" share={relevance} />}
          <span class="tokens number" title={shown && 'Tokens in the prompt'}>
            {shown && formatCount(shown.tokens, exact)}
          </span>
        </div>
        {shown && (
          <IconButton
            icon={isOpen ? 'chevron-down' : 'chevron-right'}
            label={`Parts of ${name}`}
            data-control="expand"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        )}
        <div class="line second muted">
          <span class="reasons" title={reasons.join('\n')}>
            {!shown && isPinned && 'no room · '}
            {reasons.join(' · ')}
          </span>
          {shown && (
            <Select
              label={`Detail of ${name}`}
              value={shown.detail}
              options={Object.keys(DETAILS) as Detail[]}
              names={DETAILS}
              onChange={(level) => edit(setDetail(selection, path, level))}
            />
          )}
        </div>
      </div>
      {hasPicture && <ImportPicture path={path} onAdd={(other) => edit(tick(selection, other, false))} />}
      {isOpen && shown && (
        <ul class="slices">
          <TypedLines
            name={name}
            shown={shown.lines}
            onChange={(lines) => edit(setLines(selection, path, lines))}
          />
          {shown.slices.map((slice) => (
            <SliceRow key={slice.lines[0]} {...{ path, slice, selection, edit }} />
          ))}
        </ul>
      )}
    </li>
  );
}

function SliceRow({
  path,
  slice,
  selection,
  edit,
}: Pick<Props, 'selection' | 'edit'> & { path: string; slice: Slice }) {
  const { lines, symbol, isShown } = slice;
  const range = lines[0] === lines[1] ? `line ${lines[0]}` : `lines ${lines.join('-')}`;
  return (
    <li class={isShown ? 'slice' : 'slice unticked'} data-row>
      <Checkbox
        label={`${symbol ?? splitPath(path).name}, ${range}`}
        checked={choiceFor(selection, path, lines) ?? isShown}
        onChange={(ticked) => edit(tickSlice(selection, path, lines, ticked))}
      />
      <button class="path" data-control="open" onClick={() => send({ type: 'open-file', path, lines })}>
        <span class={symbol ? 'name' : 'name muted'}>{symbol ?? 'top level'}</span>
        <span class="range number muted">{formatLines([lines])}</span>
      </button>
    </li>
  );
}
