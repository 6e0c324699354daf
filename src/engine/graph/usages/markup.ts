import { type CodeText, lineFinder } from '../../languages/code-text';
import { lineEndsOf, pascalCase } from '../../text/strings';

const NOT_MARKUP = /<!--|<(script|style)\b/g;
const CODE = /<([A-Z][\w.]*|[a-z]\w*-[\w-]+)|\{([^{}]*)\}|\s(?:[:@#]|v-)[\w:.-]{1,80}="([^"]{0,2000})"/g;

/** The code in the markup of a Vue or Svelte file, on its own lines: component tags, and expressions. */
export function markupCodeOf(text: string): CodeText {
  const markup = markupOnly(text);
  let code = '';
  let copied = 0;
  for (const { 0: whole, 1: tag, 2: braced, 3: bound, index } of markup.matchAll(CODE)) {
    code += lineEndsOf(markup.slice(copied, index + 1));
    code += tag ? ` <${pascalCase(tag)} ` : `(${(braced ?? bound!).replace(/'[^'\n]*'/g, "''")});`;
    copied = index + whole.length;
  }
  return { text: code, code, lineAt: lineFinder(code) };
}

function markupOnly(text: string): string {
  let markup = '';
  let copied = 0;
  for (const { 1: element, index } of text.matchAll(NOT_MARKUP)) {
    if (index < copied) continue;
    const close = text.indexOf(element ? `</${element}` : '-->', index);
    const end = close < 0 ? text.length : close;
    markup += text.slice(copied, index) + lineEndsOf(text.slice(index, end));
    copied = end;
  }
  return markup + text.slice(copied);
}
