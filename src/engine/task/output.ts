/** What tells a program's output from the user's own words. */

/* eslint-disable no-control-regex -- they start with an escape */
/** The escape may have come through as text, as `cat -v`, JSON and some terminals write it. */
const ESCAPE_CODE =
  /(?:\x1b|\^\[|\\(?:x1[bB]|u001[bB]|033|e)|[␛←\ufffd])\[[\d;:?]{0,40}[mKJGHhl]|\x1b\[[\d;?]{0,40}[A-Za-z]|\x1b\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)|\x1b\(B/g;
/* eslint-enable no-control-regex */
/** Or the clipboard has dropped it. `[5m]` is a duration. */
const BARE_COLOUR = /\[\d{1,3}(?:;\d{1,3}){0,9}m(?!\])/g;
const BARE_RESET = /\[(?:0|00|39|22)m/;

export function withoutColours(text: string): string {
  const plain = text.replace(ESCAPE_CODE, '');
  return BARE_RESET.test(plain) ? plain.replace(BARE_COLOUR, '') : plain;
}

/** "Line", as runtimes and shells translate it. */
export const LINE_WORD =
  '(?:line|zeile|ligne|l[ií]nea|linha|riga|regel|rad|linje|linia|wiersz|řádek|riadok|sor|satır|rivi|строка|рядок|ред|γραμμή|行号|行號|行|列|줄)';

const FRAMES = [
  // JavaScript, the JVM, .NET and Rust; then Vitest, and Firefox and Safari.
  /^\s*at \S.*(?::\d+\)?(?: ~?\[.*\]| \{)?|\((?:Native Method|Unknown Source|<anonymous>)\))\s*$|^\s*at [\w.$<>]+\(\S*\)\s*$/,
  /^\s*❯ .*:\d+:\d+|^[\w$./<]*@\S+:\d+:\d+\s*$/,
  new RegExp(String.raw`\.\w+ ?: ?${LINE_WORD} \d+(?:\.?\s*$|: )`, 'iu'),
  /^\s*File ".+", line \d+|\.py:\d+: (?:in \w|\w*(?:Error|Exception)\b)/,
  /^\s+\S+\.go:\d+(?: \+0x|: |\s*$)/,
  // Debuggers, sanitizers, PHP and Dart number theirs.
  /^\s*#\d+ +(?:0x[\da-f]+ |.*\.\w+(?:\(\d+\):|:\d+))|^==\d+== +(?:at|by) 0x/,
  /:\d+:in [`']|\.dart \d+:\d+|\.(?:lua|exs?|erl)"?\]?:\d+: | at \S+ line \d+\.?\s*$/,
];
const FAILURES = [
  /\bpanicked at |^(?:panic|fatal error): |^goroutine \d+ \[|^\s*(?:stack (?:trace|backtrace|traceback)|stacktrace):\s*$|^Traceback \(most/i,
  /^\s*(?:Uncaught |Unhandled |Caused by: |Exception in thread ".*" |E +)?(?:[\w$]+[.:\\]+)*(?:[A-Z]\w*)?(?:Error|Exception)(?: \[\w+\])?: /,
  /^(?:PHP )?(?:Fatal|Parse) error: |^Unhandled exception[.:]|^\s*\*\* \([\w.]+\) |Sanitizer: |^Segmentation fault|\bAssertion .{1,200} failed/,
  // Haskell, Erlang and PowerShell.
  /^CallStack \(from HasCallStack\)|^\*\*\* Exception: |^\*\* exception \w+: |^At .+:\d+ char:\d+\s*$/,
  // Compilers and build tools.
  /[\d)\]]:? (?:- )?(?:[Ff]atal |runtime )?error\b[^:]{0,12}:|^error(?:\[E\d+\]| TS\d+): |^make(?:\[\d+\])?: \*\*\* |^\[ERROR\] /,
  // Test runners.
  /^\s*(?:--- FAIL: |FAIL(?:ED)?[:\s]|not ok \d|[●✖✕] \S|Failure\/Error: |\d+\) (?:Failure|Error):|\d+\) test .*\([\w.]+\)\s*$|\[ +FAILED +\])|\s(?:FAILED|\*\*\* FAILED \*\*\*|\[E\]|\[FAIL\])\s*$|:\d+: Failure\s*$/,
];
const MAX_LINE = 400;

/** A stack frame, or the line with which a runtime, a compiler or a test runner reports a failure. */
export function isFailureLine(line: string): boolean {
  const text = line.length > MAX_LINE ? `${line.slice(0, MAX_LINE / 2)} ${line.slice(-MAX_LINE / 2)}` : line;
  return FRAMES.some((pattern) => pattern.test(text)) || FAILURES.some((pattern) => pattern.test(text));
}
