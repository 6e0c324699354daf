import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { append, best, sum } from '../../src/engine/base/collections';
import { hashTerm } from '../../src/engine/text/terms';

const taskSchema = z.object({
  id: z.string(),
  repo: z.string(),
  commit: z.string().regex(/^[0-9a-f]{7,64}$/),
  language: z.string(),
  query: z.string(),
  /** The answer, relative to the repository. */
  files: z.array(z.string()).min(1),
  /** For a change, the lines that it changed. */
  lines: z.record(z.string(), z.array(z.tuple([z.int(), z.int()]))).optional(),
  /** The tests that changed with it. */
  tests: z.array(z.string()).optional(),
  /** For a question, the folder to search. */
  root: z.string().nullish(),
});

/** `set` is the name of the file that it came from, and `at` where its user is. Paths are relative to `root`. */
export type Task = z.output<typeof taskSchema> & { set: string; at?: string };

export const isIssue = ({ set }: Task) => set.startsWith('issues');

export function readTasks(folder: string): Task[] {
  const names = readdirSync(folder).filter((name) => name.endsWith('.jsonl'));
  if (names.length === 0)
    throw new Error(`${folder} has no .jsonl file. docs/benchmarks.md gives the format.`);
  return names.sort().flatMap((name) =>
    readFileSync(join(folder, name), 'utf8')
      .split('\n')
      .filter((line) => line.trim() !== '')
      .map((line) => {
        const task = taskSchema.parse(JSON.parse(line));
        const files = task.files.map((path) => (task.root ? path.slice(task.root.length + 1) : path));
        return { ...task, files, set: basename(name, '.jsonl') };
      }),
  );
}

/** The same `count` tasks every time, spread over all sets and repositories. */
export function sample(tasks: Task[], count: number): Task[] {
  return tasks.toSorted((a, b) => hashTerm(a.id) - hashTerm(b.id)).slice(0, count);
}

/** The tasks of each repository. The longest texts come first, as they are of the largest projects and take longest. */
export function byRepository(tasks: Task[]): Task[][] {
  const groups = [...groupBy(tasks, ({ repo }) => repo).values()];
  return best(groups, Infinity, (own) => sum(own, ({ query }) => query.length));
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}
