/** A checkout, and what its compiler says of it. The answers are slow, so they are kept by commit and question. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { type Answers, type Callable, idOf, type Language, type Question } from './facts';
import { digestOf } from './sample';
import { typescriptOracle } from './typescript';

export const DEFAULT_CACHE = join(tmpdir(), 'pith-oracles');

export type Repository = ReturnType<typeof openRepository>;

const COMMANDS = {
  python: ['python3', '-I', join(import.meta.dirname, 'python.py')],
  go: ['go', 'run', join(import.meta.dirname, 'golang.go')],
} as const;

const run = ([program, ...args]: readonly string[], input?: string) =>
  execFileSync(program!, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });

function ask(language: Language, topic: keyof Answers, question: Question): string {
  return language === 'typescript'
    ? JSON.stringify(typescriptOracle[topic](question))
    : run([...COMMANDS[language], topic], JSON.stringify(question));
}

export function openRepository(root: string, language: Language, cache: string) {
  const git = (...args: string[]) => run(['git', '-C', root, ...args]);
  if (git('status', '--porcelain', '--untracked-files=no'))
    throw new Error(`${root} has uncommitted changes, and answers are kept by commit. Use a clean checkout.`);
  const commit = git('rev-parse', 'HEAD').slice(0, 9);
  const paths = git('ls-files', '-z').split('\0').filter(Boolean);
  const texts = new Map<string, string[]>();

  function answer<Topic extends keyof Answers>(topic: Topic, subjects: Callable[] = []): Answers[Topic] {
    const file = join(cache, `${commit}-${language}-${topic}-${digestOf(subjects.map(idOf).join())}.json`);
    if (!existsSync(file)) {
      mkdirSync(cache, { recursive: true });
      writeFileSync(`${file}.${process.pid}`, ask(language, topic, { root, paths, subjects }));
      renameSync(`${file}.${process.pid}`, file);
    }
    return JSON.parse(readFileSync(file, 'utf8')) as Answers[Topic];
  }

  return {
    root,
    language,
    commit,
    name: basename(root),
    outline: () => answer('outline'),
    links: () => answer('links'),
    usesOf: (subjects: Callable[]) => answer('uses', subjects),
    linesOf(path: string): string[] {
      if (!texts.has(path)) texts.set(path, readFileSync(join(root, path), 'utf8').split(/\r?\n/));
      return texts.get(path)!;
    },
  };
}
