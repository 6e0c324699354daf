/** Rules for members that several families share. */
import { rule } from '../outliner/syntax';

export const field = (...parts: RegExp[]) => rule('variable', ...parts);

export const BARE_CONSTANT = field(/^(NAME) ?(?:\(\) ?)?(?:\{\}|\[\])?(?:=.*)?$/);

/** `private int width = 0, height` */
export const TYPED_FIELD = field(
  /^(?!(?:using|friend|typedef|return|template|import|use)\b|(?:class|struct|union|enum) NAME$|.*\b(?:operator|get|class|interface|record)\b)/,
  /[^=(,]*?[\w\]>?}](?: [*&]*|[*&]+ ?)(NAME(?:\[\])* ?(?:[=,].*|: ?\w+|\{\}.*)?)$/,
);

export const TYPED_PARAMETER = field(/^[^=]*[\w\]>?.] (NAME)(?: ?=.*)?$/);

/** `case north, south` */
export const CASES = field(/^(?:indirect )?case (?!class\b|object\b)(.+?)(?: extends .*)?$/);
