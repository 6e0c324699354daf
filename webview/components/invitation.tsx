import type { IndexState } from '../../src/protocol';
import { plural } from '../format';
import { send } from '../host';
import { Notice } from './notice';

export function Invitation({ index: { phase, files }, onPick }: { index: IndexState; onPick: () => void }) {
  if (phase === 'reading')
    return <Notice icon="loading">Reading the workspace. You can start typing.</Notice>;
  if (files === 0) {
    return (
      <Notice icon="info">
        This folder has no files that Pith can read. Add some, check its ignore rules, or{' '}
        <button class="link" onClick={() => send({ type: 'open-folder' })}>
          open another folder
        </button>
        .
      </Notice>
    );
  }
  return (
    <Notice icon="info">
      Type a task or select some code, and Pith picks what it needs from {plural(files, 'file')}. Names of
      functions, files or errors help most, and @ adds one. Or{' '}
      <button class="link" onClick={onPick}>
        pick files by hand
      </button>
      .
    </Notice>
  );
}
