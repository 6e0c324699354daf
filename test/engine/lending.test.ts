import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  emptiedAtRest,
  noteClientAtWork,
  notePanelVisible,
  restLater,
} from '../../src/engine/base/release-memory';
import { Workspace, type WorkspaceOptions } from '../../src/engine/workspace';
import { commitAll, makeRepository, writeFiles } from '../support/folders';

function open(root: string, options: Partial<WorkspaceOptions>) {
  const workspace = new Workspace({ roots: [root], watch: true, pool: { size: 1 }, ...options });
  onTestFinished(() => workspace.close());
  return workspace;
}

const corpusOf = (workspace: Workspace) => workspace.query((corpus) => corpus);
const textsOf = (workspace: Workspace) =>
  workspace.query(async (corpus) =>
    Object.fromEntries(await Promise.all(corpus.files.map(async (it) => [it.path, await corpus.read(it)]))),
  );

describe("a workspace on another's index", () => {
  it('has its own files and the saved text, and the same entries for the rest', async () => {
    const root = makeRepository({ 'a.ts': 'saved', 'b.ts': 'same', 'hidden/c.ts': 'hidden' });
    const lender = open(root, { exclude: ['hidden'] });
    lender.setUnsavedText(join(root, 'a.ts'), 'typed');
    const guest = open(root, { lender });
    expect(await textsOf(guest)).toEqual({ 'a.ts': 'saved', 'b.ts': 'same', 'hidden/c.ts': 'hidden' });
    expect(await textsOf(lender)).toEqual({ 'a.ts': 'typed', 'b.ts': 'same' });

    writeFiles(root, { 'a.ts': 'saved again', 'b.ts': 'new', 'hidden/d.ts': 'added' });
    expect(await textsOf(guest)).toMatchObject({
      'a.ts': 'saved again',
      'b.ts': 'new',
      'hidden/d.ts': 'added',
    });
    expect((await corpusOf(guest)).files[1]).toBe((await corpusOf(lender)).files[1]);
  });

  it("reads the lender's very corpus while nothing differs, and leaves it working", async () => {
    const root = makeRepository({ 'a.ts': 'saved' });
    const lender = open(root, { exclude: ['**/.DS_Store'] });
    const guest = open(root, { lender });
    expect(await corpusOf(guest)).toBe(await corpusOf(lender));
    writeFiles(root, { 'b.ts': 'new' });
    commitAll(root);
    expect(await corpusOf(guest)).toBe(await corpusOf(lender));

    lender.setUnsavedText(join(root, 'a.ts'), 'typed');
    expect(await textsOf(guest)).toEqual({ 'a.ts': 'saved', 'b.ts': 'new' });
    await guest.close();
    writeFiles(root, { 'b.ts': 'newer' });
    expect(await textsOf(lender)).toEqual({ 'a.ts': 'typed', 'b.ts': 'newer' });
  });
});

it('keeps the caches while a panel is visible or a client is at work', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const cache = emptiedAtRest(new Set<number>());
  const sizeAfter = (seconds: number) => {
    cache.add(1);
    restLater();
    vi.advanceTimersByTime(seconds * 1000);
    return cache.size;
  };
  expect(sizeAfter(13)).toBe(0);
  notePanelVisible(true);
  expect(sizeAfter(3600)).toBe(1);
  notePanelVisible(false);
  expect(sizeAfter(13)).toBe(0);
  noteClientAtWork();
  expect(sizeAfter(240)).toBe(1);
  expect(sizeAfter(80)).toBe(0);
});
