import { LINE_WORD } from './output';

/** Something in a line of the task that looks like the path of a file. */
export interface Reference {
  path: string;
  line?: number;
  symbol?: string;
  /** Whether it is a stack frame or a compiler's message, not the user's own pointer. */
  isFrame: boolean;
  /** Its folders are the name of a package, which the file need not be stored under. */
  isByPackage?: boolean;
}

const MAX_TOKEN_LENGTH = 400;
const TOKEN = /[^\s"'`<>,;|*=]+/g;
/** The path, and its line as `:12`, `#L12` or `(12`. */
const WITH_EXTENSION = /^(.*\.\p{L}[\w+]{0,9})(?![\w/])(?::(\d+)|#L(\d+)|\((\d+))?/u;
const WITHOUT_EXTENSION = /^(.*(?:\/[\w-]+|[A-Z][a-z]+file))\W*$/;
const OPENING_BRACKETS = /^[([@]+(?![^/]*[)\]]\/)/;
const LINE_AFTER = new RegExp(
  [
    String.raw`^["']?(?:,| on| at| in| ?:)? ?${LINE_WORD} (\d+)`,
    // Lua's chunks, the addresses of a development server, and Maven and Kotlin.
    String.raw`^"?\]:(\d+)|^\?[\w=&.-]*:(\d+):\d|^:(?:\[| \()(\d+), ?\d`,
    // Dart's tests, R, and Erlang.
    String.raw`^ (\d+):\d+(?:\s|$)|^#(\d+)|^"\}, ?\{line, ?(\d+)`,
  ].join('|'),
  'iu',
);
const SYMBOL_AFTER = new RegExp(
  [
    // Lua; then Python, pytest and Ruby; PHP; Elixir; and Dart's tests.
    /^[^(]{0,12}: in (?:function|method|upvalue|local|field|global) '(?:\w+[.:])*(\w+)/,
    /^[^(]{0,30}?[ :]in (?!function <|main chunk|[\w.-]+:[A-Z])[`']?(?:(?:block|rescue|ensure) (?:\(\d+ levels\) )?in )?(?:[\w:]+[.#])*(\w+)/,
    /^\): (?:[\w\\]+(?:->|::))?(\w+)\(/,
    /^: (?:anonymous fn\/\d+ in )?(?:[A-Z]\w*\.)+(\w+[?!]?)[/(]/,
    /^ \d+:\d+ +(?:[A-Z]\w*\.)?(\w+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
const SYMBOL_BEFORE = new RegExp(
  [
    // .NET's async methods and lambdas, and its frames in any language.
    /^[^(<]*[.+]<(?:>\w+[.+]<)?(\w+)>\w*[.(]/,
    /^\s*\S{1,8} (?:[\w`+]+\.)+(\w+)(?:\[\w+\])?\(.*\) \S{1,8} /,
    // Erlang.
    /\bin (?:function|call from) +\w+:(\w+)\/\d/,
    // Node and debuggers; then Vitest, Dart, gdb's first frame and Valgrind.
    /\b(?:at|in) (?:async |new |[gs]et )?(?:[\w$<>]+(?:\.|::))*([\w$]+)[ (<]/,
    /^\s*(?:❯|#\d+|==\d+== +(?:at|by) 0x\w+:) +(?:new )?(?:[\w$]+(?:\.|::))*([A-Za-z_$][\w$]*)(?:\.<.*>)? /,
  ]
    .map(({ source }) => source)
    .join('|'),
);
/** Go and Rust give the function a line of its own, above the place. */
const SYMBOL_ABOVE =
  /^(?:created by )?[\w./-]+?\.(?:\(\*?[\w.[\]]+\)\.|[A-Z]\w*\.(?!func\d))?(\w+)(?:\[\.\.\.\])?(?:\.func[\d.]+)?(?:\([^()]*\)| in goroutine \d+)$|^\s*\d+: .*?::(\w+)(?:::\{\{closure\}\})*(?:::h[\da-f]{16})?$/;
const FIREFOX_FRAME = /^(?:[\w$]+[./<]+)*([\w$]+)@\w+:/;
const JVM_FRAME = /\bat (?:[\w.@-]+\/+)*((?:\w+\.)+)[\w$]+\.([\w$<> -]+)\((\w+\.\w+):(\d+)\)/g;
/** Maven's summary of a failed test has the class, and no file. */
const SUREFIRE_FAILURE = /^\[ERROR\] +([A-Z]\w*)\.(\w+):(\d+)/;

const firstGroup = (match: RegExpExecArray | null) => match?.slice(1).find(Boolean);

/** `above` is the line before this one. */
export function referencesIn(text: string, above = ''): Reference[] {
  const jvmFrames = jvmFramesIn(text);
  if (jvmFrames.length > 0) return jvmFrames;

  return [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    if (token.length > MAX_TOKEN_LENGTH) return [];
    const slashed = token.replaceAll('\\', '/');
    const [whole, path, afterColon, inLink, inBrackets] =
      WITH_EXTENSION.exec(slashed) ?? WITHOUT_EXTENSION.exec(slashed) ?? [];
    if (!whole || !path) return [];
    const after = text.slice(index + whole.length);
    const line =
      Number(afterColon ?? inLink ?? inBrackets ?? firstGroup(LINE_AFTER.exec(after))) || undefined;
    const isFrame = inLink === undefined && (line !== undefined || /^ in [\w.]+\(/.test(after));
    const symbol = isFrame
      ? firstGroup(
          SYMBOL_AFTER.exec(after) ??
            FIREFOX_FRAME.exec(token) ??
            SYMBOL_BEFORE.exec(text.slice(0, Math.min(index + 1, MAX_TOKEN_LENGTH))) ??
            (/\.(?:go|rs)$/.test(path)
              ? SYMBOL_ABOVE.exec(above.slice(0, MAX_TOKEN_LENGTH).trimEnd())
              : null),
        )
      : undefined;
    return { path: pathOf(path.replace(OPENING_BRACKETS, '')), line, symbol, isFrame };
  });
}

function jvmFramesIn(text: string): Reference[] {
  const [, testClass, test, testLine] = SUREFIRE_FAILURE.exec(text) ?? [];
  if (testClass && !/^(?:java|kt|scala)$/.test(test!))
    return [{ path: `${testClass}.java`, line: Number(testLine), symbol: test, isFrame: true }];
  return [...text.matchAll(JVM_FRAME)].map(([, javaPackage, method, fileName, line]) => ({
    path: javaPackage!.replaceAll('.', '/') + fileName,
    line: Number(line),
    // Compilers name a lambda after its method: `lambda$total$0`, `$anonfun$total$1`, `total$lambda$0`.
    symbol: method!.split('$').find((part) => !/^(?:lambda|anonfun|access|\d*)$/.test(part)),
    isFrame: true,
    isByPackage: true,
  }));
}

/** Dart's `package:shop/cart.dart` is `shop/lib/cart.dart`, and an address has its spaces and accents encoded. */
function pathOf(written: string): string {
  const path = written.replace(/^package:(\w+)\//, '$1/lib/');
  try {
    return path.includes('://') ? decodeURIComponent(path) : path;
  } catch {
    return path;
  }
}
