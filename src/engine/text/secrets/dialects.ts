import { countWhile } from '../../base/collections';

/** A word with no quotes is a value in `config`, which takes in shell scripts, a variable in `code`, and either in `prose`. */
export type Dialect = 'config' | 'code' | 'prose';

/** As much of a language as redaction needs. */
export interface Notation {
  id: string;
  category: string;
}

const CONFIG =
  /^(?:text|bash|sh|shell|zsh|fish|powershell|batch|ya?ml|ini|toml|properties|conf|env|dotenv|dockerfile|xml)$/;
const PROSE = /^(?:gettext|csv|diff|html)$/;
const FENCE = /^[ \t]{0,8}(?:```|~~~)(\w{0,20})/gm;

/** The dialect at each offset, which in Markdown is that of the fence around it. */
export function dialectsOf(text: string, language?: Notation): (at: number) => Dialect {
  if (language && language.id !== 'markdown') {
    const dialect = language.id === 'text' && readsAsProse(text) ? 'prose' : dialectOf(language);
    return () => dialect;
  }
  const fences = [...text.matchAll(FENCE)];
  return (at) => {
    const label = fences[countWhile(fences, ({ index }) => index < at) - 1]?.[1] ?? '';
    return label !== 'text' && CONFIG.test(label) ? 'config' : 'prose';
  };
}

function dialectOf({ id, category }: Notation): Dialect {
  if (CONFIG.test(id)) return 'config';
  if (category === 'prose' || PROSE.test(id)) return 'prose';
  return category === 'data' ? 'config' : 'code';
}

const SENTENCE = /^[ \t*-]{0,8}(?:[A-Za-z][a-z']{0,20}[,.:]? ){6}/gm;

/** A file of no known language is a config of some program, unless it has sentences outside comments. */
function readsAsProse(text: string): boolean {
  return (text.slice(0, 4000).match(SENTENCE)?.length ?? 0) >= 3;
}
