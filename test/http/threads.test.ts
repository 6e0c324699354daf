import { expect, onTestFinished, test, vi } from 'vitest';
import { Thread } from '../../src/http/thread';
import { makeFolder } from '../support/folders';

/** Enough distinct words to be worth inverting. */
function manyWords() {
  const wordOf = (number) => `w${[...String(number)].map((digit) => 'bcdfghjklm'[digit]).join('')}q`;
  const textOf = (file) => Array.from({ length: 400 }, (_, at) => wordOf(400 * file + at)).join('\n');
  return Object.fromEntries(Array.from({ length: 60 }, (_, file) => [`part${file}.txt`, textOf(file)]));
}

test('a thread that is handed another’s postings builds none, and reads the same memory', async () => {
  const roots = [makeFolder({ ...manyWords(), 'walrus.py': 'x = "tusk"\n' })];
  const built = [];
  const start = async (termIndex?) => {
    const thread = new Thread({ roots }, 60_000, (it) => built.push(it));
    onTestFinished(() => thread.close());
    if (termIndex) thread.hand(termIndex);
    await vi.waitUntil(() => thread.isWarm && built.length > 0, { timeout: 30_000 });
    return thread;
  };
  const found = async (thread) => {
    const job = { kind: 'rest', operation: 'find', body: '{"query":"tusk"}', wantsText: false };
    const { files } = await (await thread.ask(job, new AbortController().signal)).json();
    return files.map(({ path }) => path);
  };

  const first = await start();
  const second = await start(built[0]);
  expect([await found(first), await found(second), built.length]).toEqual([['walrus.py'], ['walrus.py'], 1]);

  built[0].terms.hashes.fill(0);
  expect([await found(first), await found(second)]).toEqual([[], []]);
});
