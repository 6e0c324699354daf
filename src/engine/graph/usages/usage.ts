import type { IndexedFile } from '../../index/corpus';
import type { Definition } from '../definitions';
import type { UsageKind } from './usage-kinds';

export interface Usage {
  file: IndexedFile;
  line: number;
  kind: UsageKind;
  /** The name fits, but no import or declaration shows that it is this symbol. */
  isByName: boolean;
  /** It names a method that this one overrides or implements, or another that overrides the same. */
  through?: 'base' | 'sibling';
  enclosing?: Definition;
  /** Each use on the line, by the offset in the file at which its name ends. */
  places: { end: number; isByName: boolean; isShorthand?: boolean }[];
}
