/** Something in a line of the task that looks like the path of a file. */
export interface Reference {
  path: string;
  line?: number;
  symbol?: string;
  /** Whether it is a stack frame or a compiler's message, not the user's own pointer. */
  isFrame: boolean;
}

const MAX_TOKEN_LENGTH = 400;
const TOKEN = /[^\s"'`<>,;|*=]+/g;
/** The path, and its line as `:12`, `#L12` or `(12`. */
const WITH_EXTENSION = /^(.*\.\p{L}[\w+]{0,9})(?![\w/])(?::(\d+)|#L(\d+)|\((\d+))?/u;
const WITHOUT_EXTENSION = /^(.*(?:\/[\w-]+|[A-Z][a-z]+file))\W*$/;
const OPENING_BRACKETS = /^[([@]+(?![^/]*[)\]]\/)/;
const LINE_AFTER = /^["']?(?:,| on| at)? line (\d+)|^:line (\d+)/;
/** Python, pytest and Ruby put the function after the place, with `in`; PHP does with a colon. */
const SYMBOL_AFTER = /^[^(]{0,30}?[ :]in [`']?(?:[\w:]+[.#])*(\w+)|^\): (?:[\w\\]+(?:->|::))?(\w+)\(/;
/** Node, .NET and debuggers put it before. */
const SYMBOL_BEFORE = /\b(?:at|in) (?:async |new )?(?:[\w$<>]+(?:\.|::))*([\w$]+)[ (<]/;
const FIREFOX_FRAME = /^(?:[\w$]+[./<]+)*([\w$]+)@\w+:/;
const JVM_FRAME = /\bat (?:[\w.@]+\/+)?((?:\w+\.)+)[\w$]+\.([\w$<>]+)\((\w+\.\w+):(\d+)\)/;

export function referencesIn(text: string): Reference[] {
  const [, javaPackage, method, fileName, lineNumber] = JVM_FRAME.exec(text) ?? [];
  if (javaPackage)
    return [
      {
        path: javaPackage.replaceAll('.', '/') + fileName,
        line: Number(lineNumber),
        symbol: method,
        isFrame: true,
      },
    ];

  return [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    if (token.length > MAX_TOKEN_LENGTH) return [];
    const slashed = token.replaceAll('\\', '/');
    const [whole, path, afterColon, inLink, inBrackets] =
      WITH_EXTENSION.exec(slashed) ?? WITHOUT_EXTENSION.exec(slashed) ?? [];
    if (!whole || !path) return [];
    const after = text.slice(index + whole.length);
    const firstGroup = (match: RegExpExecArray | null) => match?.slice(1).find(Boolean);
    const line =
      Number(afterColon ?? inLink ?? inBrackets ?? firstGroup(LINE_AFTER.exec(after))) || undefined;
    const isFrame = inLink === undefined && (line !== undefined || /^ in [\w.]+\(/.test(after));
    const symbol = isFrame
      ? firstGroup(
          SYMBOL_AFTER.exec(after) ??
            FIREFOX_FRAME.exec(token) ??
            SYMBOL_BEFORE.exec(text.slice(0, index + 1)),
        )
      : undefined;
    return { path: path.replace(OPENING_BRACKETS, ''), line, symbol, isFrame };
  });
}
