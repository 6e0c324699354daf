/** What the engine asks of a pool worker, and what comes back. */
import { readSource } from '../../files/read/read-source';
import { languageOf } from '../../languages/registry';

export interface FileRef {
  absolutePath: string;
  /** An editor's text, which takes the place of what is on disk. */
  unsavedText?: string;
  /** The content key that the index has for the file. */
  key?: string;
}

export type Job =
  | { pass: 'first'; files: FileRef[] }
  | { pass: 'second'; file: FileRef }
  | { pass: 'prepare'; languageId: string };

/** `blob` is left out when the content is what the index already has. */
export type Analysed = { stamp: string } & (
  { key: string; blob?: Uint8Array<ArrayBuffer> } | { skipped: string }
);

export interface JobResults {
  first: Analysed[];
  /** Undefined when the file is no longer what the index has. */
  second: Uint8Array<ArrayBuffer> | undefined;
  /** Loads what the second pass needs for one language. */
  prepare: undefined;
}

/** A worker's first message is `ready`. */
export type Reply = 'ready' | { result: JobResults[keyof JobResults] } | { error: string };

export interface WorkerSetup {
  languagesFolder?: string;
}

/** A file's text, language and content key, or why it is skipped. */
export async function readFile({ absolutePath, unsavedText }: FileRef) {
  const source = await readSource(absolutePath, unsavedText);
  if ('skipped' in source) return source;
  const language = languageOf(absolutePath, source.text);
  // The same text is analysed differently in another language.
  return { ...source, language, key: `${language.id}:${source.hash}` };
}

export function languageIdOf(key: string): string {
  return key.slice(0, key.lastIndexOf(':'));
}
