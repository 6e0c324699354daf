import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { PanelStore } from '../../src/extension/panel/store';
import type { Answer, Draft } from '../../src/protocol';
import { rowsOf } from '../../webview/rows';

function promptOf(prompt: string, paths: string[] = []): Answer {
  return {
    kind: 'prompt',
    result: {
      prompt,
      model: 'm',
      budget: 100,
      tokens: { prompt: 1, workspace: 2, exact: true, workspaceExact: true },
      cost: { usd: 0, pricesDate: '2026-01-01', byModel: [] },
      files: paths.map((path) => ({ path, score: 1, reasons: [], detail: 'full', tokens: 1, lines: [] })),
      nearMisses: [],
      redactions: [],
      suggestions: [],
      warnings: [],
    },
  };
}

/** A watched store whose questions wait until the test answers them. */
function setUp() {
  const questions: { draft: Draft; resolve: (answer: Answer) => void }[] = [];
  const shown: string[] = [];
  const store = new PanelStore((draft) => new Promise((resolve) => questions.push({ draft, resolve })));
  const stopWatching = store.watch(
    ({ answer }) => answer?.kind === 'prompt' && shown.push(answer.result.prompt),
  );

  async function answerLast(paths?: string[]) {
    await vi.runAllTimersAsync();
    const { draft, resolve } = questions.at(-1)!;
    resolve(promptOf(draft.task, paths));
    await vi.runAllTimersAsync();
  }

  return { store, shown, stopWatching, answerLast, asked: () => questions.map(({ draft }) => draft.task) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('PanelStore', () => {
  it('asks once for a burst of keystrokes', async () => {
    const { store, asked } = setUp();
    for (const task of ['f', 'fi', 'fix']) store.edit({ task });
    await vi.runAllTimersAsync();
    expect(asked()).toEqual(['fix']);
  });

  it('never shows the answer to a draft that has been edited since', async () => {
    const { store, shown, asked, answerLast } = setUp();
    for (const task of ['slow', 'skipped', 'new']) {
      store.edit({ task });
      await vi.runAllTimersAsync();
    }
    await answerLast();
    expect(store.state.pending).toBe(true);
    await answerLast();

    expect(asked()).toEqual(['slow', 'new']);
    expect(shown).toEqual(['new']);
    expect(store.state.pending).toBe(false);
  });

  it('gives Copy the answer that it shows, even when the draft changes during the wait', async () => {
    const { store, shown, answerLast } = setUp();
    store.edit({ task: 'first' });
    const copied = store.currentAnswer();
    store.edit({ task: 'second' });
    await answerLast();
    await answerLast();

    expect(await copied).toEqual(promptOf('second'));
    expect(shown).toEqual(['second']);
  });

  it('shows an answer while files keep changing, and then asks again', async () => {
    const { store, shown, asked, answerLast } = setUp();
    store.edit({ task: 'fix' });
    await vi.runAllTimersAsync();
    store.invalidate();
    await answerLast();

    expect(shown).toEqual(['fix']);
    expect(asked()).toEqual(['fix', 'fix']);
  });

  it('builds no prompt while no panel is visible, and catches up when one is', async () => {
    const { store, asked, stopWatching, answerLast } = setUp();
    store.edit({ task: 'fix' });
    await answerLast();
    stopWatching();
    store.invalidate();
    await vi.runAllTimersAsync();
    expect(asked()).toHaveLength(1);

    store.watch(() => undefined);
    await vi.runAllTimersAsync();
    expect(asked()).toHaveLength(2);
  });

  it('does not ask about a blank task', async () => {
    const { store, asked } = setUp();
    store.edit({ task: ' \n' });
    expect(await store.currentAnswer()).toEqual({ kind: 'no-task' });
    expect(asked()).toEqual([]);
  });

  it('asks about pinned files that have no task', async () => {
    const { store, asked } = setUp();
    store.edit({ pin: ['a.ts'] });
    await vi.runAllTimersAsync();
    expect(asked()).toEqual(['']);
  });

  it('keeps an unticked file in its place, and at the end under another task', async () => {
    const { store, answerLast } = setUp();
    const paths = () => rowsOf(store.state.answer.result, store.state.unticked).map(({ path }) => path);
    store.edit({ task: 'fix' });
    await answerLast(['a', 'b', 'c']);
    store.edit({ exclude: ['b'] });
    await answerLast(['a', 'c', 'd']);
    expect(paths()).toEqual(['a', 'b', 'c', 'd']);

    store.edit({ task: '' });
    await vi.runAllTimersAsync();
    store.edit({ task: 'other' });
    store.restoreChoices();
    await answerLast(['x']);
    expect(paths()).toEqual(['x', 'b']);
    expect(store.state.unticked[0].wasChosen).toBe(false);
  });
});
