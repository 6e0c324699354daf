import type { Corpus, IndexedFile } from '../index/corpus';
import { findMentions, type Mention } from './mentions';
import { isVague } from './vague';
import { readWording, type Wording } from './wording';

/** What is searched for: a text's words, and the files that it points at. */
export interface Query extends Wording {
  mentions: Map<IndexedFile, Mention>;
  /** Whether no word of it says which code it is about. */
  isVague: boolean;
}

export function readQuery(corpus: Corpus, text: string): Query {
  const wording = readWording(text);
  return { ...wording, mentions: findMentions(corpus, wording), isVague: isVague(corpus, wording) };
}
