/** Shortens the output that is pasted in a task. A line that does not look like output is never touched. */
import { increase } from '../base/collections';

export interface Removal {
  kind: 'colour codes' | 'repeated lines' | 'library frames';
  count: number;
  /** The first line that went, if lines did. */
  example?: string;
}

// eslint-disable-next-line no-control-regex -- they start with an escape
const COLOUR = /\x1b\[[\d;?]{0,40}[A-Za-z]/g;
/** Only where a logger puts it. Further on, a time is data. */
const TIME =
  /(?<=^\W{0,3}(?:\w{1,12}\W{1,4})?)(?:\d{4}[-/]\d\d[-/]\d\d[T -]{1,3}|[A-Z][a-z]{2} +\d+ )?\d\d:\d\d:\d\d(?:[.,]\d+)?/;
export const LOG_LINE =
  /^\W{0,3}(?:(?:\w{1,12}(?:\] |": ?"))?(?:\d{4}[-/]\d\d[-/]\d\d[T -]{1,3}\d\d:|\d\d:\d\d:\d\d)|[A-Z][a-z]{2} +\d+ \d\d:\d\d|(?:TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL)(?:[\]:]| (?![=(]))|npm (?:ERR!|error|warn|WARN)|(?:\w*Warning|warning|error)(?:\[\w+\])?: )/;
const GO_PLACE = /^\s+\S+\.go:\d+/;
const GO_CALL = /^(?:created by )?[\w./-]+\.[\w.()*[\]]+(?:\(.*\)| in goroutine \d+)?\s*$/;
const PYTHON_FRAME = /^\s+File ".+", line \d+/;
const FRAME =
  /^\s+(?:at .*(?::\d+|\((?:Native Method|Unknown Source|<anonymous>)\))|from \S+:\d+|\S+\.go:\d+)/;
const LIBRARY =
  /node_modules|node:\w|(?:site|dist)-packages|[\\/][Ll]ib[\\/]python|<frozen |[\\/]gems[\\/]|[\\/]rustc[\\/]|\.cargo[\\/]registry|[\\/]pkg[\\/]mod[\\/]|[\\/]local[\\/]go[\\/]src[\\/]|\bat (?:javax?|jdk|sun|kotlinx?|scala|System|Microsoft|org\.(?:junit|springframework|apache|gradle))\./;
const MAX_PERIOD = 4;
const TIME_REACH = 60;
const MAX_LINE = 2000;
const MAX_EXAMPLE = 120;

/** A line, or a frame of several, as Python and Go print them. */
interface Entry {
  lines: string[];
  kind?: 'log' | 'frame' | 'library';
}

export function cleanUp(task: string): { text: string; removed: Removal[] } {
  const counts = new Map<Removal['kind'], number>();
  const examples = new Map<Removal['kind'], string>();
  const fold = (kind: Removal['kind'], entries: Entry[], what: string): Entry => {
    const [first = ''] = entries[0]!.lines;
    increase(counts, kind, entries.length);
    if (!examples.has(kind)) examples.set(kind, first.trim().slice(0, MAX_EXAMPLE));
    const ending = /\r?\n$/.exec(entries.at(-1)!.lines.at(-1)!)?.[0] ?? '';
    return { lines: [`${/^\s*/.exec(first)![0]}[${what}]${ending}`] };
  };
  const plain = task.replace(COLOUR, () => (increase(counts, 'colour codes'), ''));
  const entries = foldLibraries(foldRepeats(entriesOf(plain), fold), fold);
  return {
    text: entries.flatMap(({ lines }) => lines).join(''),
    removed: [...counts].map(([kind, count]) => ({ kind, count, example: examples.get(kind) })),
  };
}

type Fold = (kind: Removal['kind'], entries: Entry[], what: string) => Entry;

function entriesOf(text: string): Entry[] {
  const entries: Entry[] = [];
  for (const line of text.split(/(?<=\n)/)) {
    const head = line.slice(0, MAX_LINE);
    const isFrame = PYTHON_FRAME.test(head) || FRAME.test(head);
    const [above = ''] = entries.at(-1)?.lines ?? [];
    const isCodeOfFrame =
      !isFrame && PYTHON_FRAME.test(above.slice(0, MAX_LINE)) && head.search(/\S/) > above.search(/\S/);
    if (isCodeOfFrame) entries.at(-1)!.lines.push(line);
    else if (isFrame) {
      const call =
        GO_PLACE.test(head) && GO_CALL.test(above.slice(0, MAX_LINE)) && !entries.at(-1)!.kind
          ? entries.pop()!.lines
          : [];
      entries.push({ lines: [...call, line], kind: LIBRARY.test(head) ? 'library' : 'frame' });
    } else entries.push({ lines: [line], kind: LOG_LINE.test(head) ? 'log' : undefined });
  }
  return entries;
}

/** Lines that differ in more than their time are not repeats: a status or an id may be the clue. */
function foldRepeats(entries: Entry[], fold: Fold): Entry[] {
  const keys = entries.map(
    ({ lines, kind }) =>
      kind &&
      (lines.join('').slice(0, TIME_REACH).replace(TIME, '') + lines.join('').slice(TIME_REACH)).trimEnd(),
  );
  const kept: Entry[] = [];
  for (let at = 0; at < entries.length;) {
    let run = { period: 1, rounds: 0 };
    for (let period = 1; period <= MAX_PERIOD && run.rounds < 2; period++) {
      let length = 0;
      while (keys[at + length] && keys[at + length] === keys[at + length + period]) length++;
      run = { period, rounds: Math.floor(length / period) };
    }
    const { period, rounds } = run.rounds < 2 ? { period: 1, rounds: 0 } : run;
    kept.push(...entries.slice(at, (at += period)));
    const what = `${period === 1 ? 'the line' : `the ${period} entries`} above, ${rounds} more times`;
    if (rounds > 0) kept.push(fold('repeated lines', entries.slice(at, (at += period * rounds)), what));
  }
  return kept;
}

/** The innermost frame of a run stays, since it may be where the error was raised. */
function foldLibraries(entries: Entry[], fold: Fold): Entry[] {
  const kept: Entry[] = [];
  for (let at = 0, end = 1; at < entries.length; at = end++) {
    while (entries[at]!.kind === 'library' && entries[end]?.kind === 'library') end++;
    const run = entries.slice(at, end);
    const what = `${run.length - 1} library frames`;
    if (run.length < 3) kept.push(...run);
    else if (PYTHON_FRAME.test(run[0]!.lines[0]!))
      kept.push(fold('library frames', run.slice(0, -1), what), run.at(-1)!);
    else kept.push(run[0]!, fold('library frames', run.slice(1), what));
  }
  return kept;
}
