/** `pith prompt -i`: the panel's checklist, in a terminal. */
import { openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import {
  createPrompt,
  isDownKey,
  isEnterKey,
  isSpaceKey,
  isUpKey,
  useKeypress,
  usePagination,
  useRef,
  useState,
} from '@inquirer/core';
import type { PromptResult } from '../operations';
import { formatNumber, harmless } from '../operations/format';
import { messageOf, PithError, thisPlatform } from '../operations/basics';
import { promptSummary } from './terminal';

interface Ticks {
  pin: string[];
  exclude: string[];
}

interface Checkout {
  result: PromptResult;
  ticks: Ticks;
  /** Every path that has been listed, in the order in which it first was, so that nothing moves under the cursor. */
  paths: string[];
}

type Build = (ticks: Ticks) => Promise<PromptResult>;

const KEYS = '↑↓ move · space tick or untick · enter finish · esc cancel';

export async function checkOut(result: PromptResult, ticks: Ticks, build: Build): Promise<PromptResult> {
  const input = keyboard();
  const start = { result, ticks, paths: pathsOf(result) };
  const outcome = await checklist(
    { start, build },
    { input, output: process.stderr, clearPromptOnDone: true },
  )
    .catch((error: unknown) => {
      if (!(error instanceof Error && error.name === 'ExitPromptError')) throw error;
    })
    .finally(() => input.destroy());
  if (!outcome) throw new Error('Cancelled.');
  return outcome;
}

/** Standard input may have brought the task. */
function keyboard(): ReadStream {
  try {
    if (process.stderr.isTTY) {
      return process.stdin.isTTY
        ? process.stdin
        : new ReadStream(openSync(thisPlatform().name === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
    }
  } catch {
    // Reported below.
  }
  throw new PithError('invalid-input', '-i needs a terminal. Elsewhere, use --pin and --exclude.');
}

const pathsOf = ({ files, nearMisses }: PromptResult) => [...files, ...nearMisses].map(({ path }) => path);

const checklist = createPrompt<PromptResult | undefined, { start: Checkout; build: Build }>(
  ({ start, build }, done) => {
    const [shown, show] = useState(start);
    const [active, setActive] = useState(0);
    const [failure, setFailure] = useState('');
    // Keys can come faster than answers, so each waits for the one before it.
    const latest = useRef(Promise.resolve(start));

    useKeypress((key, line) => {
      line.clearLine(0);
      const count = shown.paths.length;
      if (key.name === 'escape') done(undefined);
      else if (isEnterKey(key)) void latest.current.then(({ result }) => done(result));
      else if (count > 0 && (isUpKey(key) || isDownKey(key)))
        setActive((active + (isUpKey(key) ? count - 1 : 1)) % count);
      else if (count > 0 && isSpaceKey(key)) {
        latest.current = latest.current.then((before) =>
          toggle(before, shown.paths[active]!, build).catch(
            (error: unknown) => (setFailure(messageOf(error)), before),
          ),
        );
        void latest.current.then(show);
      }
    });

    const rows = usePagination({
      items: shown.paths,
      active,
      pageSize: Math.max(3, (process.stderr.rows || 24) - 6),
      loop: false,
      renderItem: ({ item, isActive }) =>
        `${isActive ? '>' : ' '} ${rowOf(shown.result, item)}`.slice(0, (process.stderr.columns || 80) - 1),
    });
    return [`${harmless(promptSummary(shown.result)).trim()}\n\n${rows}\n\n${KEYS}`, harmless(failure)];
  },
);

async function toggle({ result, ticks, paths }: Checkout, path: string, build: Build): Promise<Checkout> {
  const others = (list: string[]) => list.filter((each) => each !== path);
  const next = result.files.some((file) => file.path === path)
    ? { pin: others(ticks.pin), exclude: [...ticks.exclude, path] }
    : {
        pin: ticks.exclude.includes(path) ? ticks.pin : [...ticks.pin, path],
        exclude: others(ticks.exclude),
      };
  const built = await build(next);
  return { result: built, ticks: next, paths: [...new Set([...paths, ...pathsOf(built)])] };
}

function rowOf({ files, nearMisses }: PromptResult, path: string): string {
  const file = files.find((it) => it.path === path);
  const reasons = (file ?? nearMisses.find((it) => it.path === path))?.reasons ?? [];
  const size = file ? `${formatNumber(file.tokens).padStart(7)}  ${file.detail}` : '';
  // A file's name must not be able to steer the terminal.
  return `[${file ? 'x' : ' '}] ${size.padEnd(19)}  ${path}  ${reasons.join(' · ')}`.replace(/\p{Cc}/gu, '?');
}
