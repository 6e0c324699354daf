/** The links of a trace, as a result and as text. */
import { append } from '../../engine/base/collections';
import { type CallLink, LINK_KINDS, type LinkKind } from '../../engine/graph/calls/tracer';
import type { Definition } from '../../engine/graph/definitions';
import { referenceTo } from '../../engine/graph/find-symbol';
import type { Corpus } from '../../engine/index/corpus';
import { roleOf } from '../../engine/index/roles';
import { shownName } from '../../engine/index/shown-symbols';
import { sourceTextOf } from '../../engine/index/source-text';
import type { LineRange } from '../../engine/text/ranges';
import { textIn } from '../../engine/text/redacted-text';
import { printable } from '../../engine/text/strings';
import { excerpt } from './text';

export interface CallSite {
  line: number;
  /** Any kind but `call` is decided only as the program runs. */
  kind: LinkKind;
  text: string;
}

/** A function, with the calls that link it to the next. Code outside any function has only a path. */
export interface Link {
  path: string;
  name?: string;
  lines?: LineRange;
  /** For a callee they are lines of the symbol that was asked about, and otherwise its own. */
  calls: CallSite[];
  /** Its source, where there was room. */
  body?: string;
}

const MARKS: Record<LinkKind, string> = {
  call: '',
  override: ' (through its base)',
  passed: ' (not called here)',
  'by-name': '?',
};

export async function linkOf(corpus: Corpus, path: string, it: Definition | undefined, calls: CallLink[]) {
  const link: Link = {
    path,
    name: it && (await shownName(it.qualifiedName)),
    lines: it?.symbol.lines,
    calls: [],
  };
  for (const { file, line, kind } of calls)
    link.calls.push({ line, kind, text: excerpt(await sourceTextOf(corpus, file), [line, line]) });
  return link;
}

/** One for each function at that end: the surest first, and source before tests. */
export async function linksAt(corpus: Corpus, end: 'caller' | 'callee', all: CallLink[]): Promise<Link[]> {
  const rank = (it: CallLink) =>
    2 * Number(it.kind === LINK_KINDS.at(-1)) + Number(roleOf(it[end]?.file ?? it.file) !== 'source');
  const groups = new Map<string, CallLink[]>();
  for (const it of all.toSorted((a, b) => rank(a) - rank(b)))
    append(groups, it[end] ? referenceTo(it[end]) : it.file.path, it);
  const links: Link[] = [];
  for (const calls of groups.values()) {
    const { file, [end]: definition } = calls[0]!;
    links.push(await linkOf(corpus, (definition?.file ?? file).path, definition, calls));
  }
  return links;
}

/** Gives the shortest their bodies, up to a number of characters in all. */
export async function addBodies(corpus: Corpus, links: Link[], room: number): Promise<void> {
  const lengthOf = ({ lines = [0, Infinity] }: Link) => lines[1] - lines[0];
  for (const link of links.filter(({ lines }) => lines).sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const source = await sourceTextOf(
      corpus,
      corpus.files.find(({ path }) => path === link.path)!,
    );
    const body = source && textIn(source, link.lines!);
    if (!body || body.length > room) return;
    room -= body.length;
    link.body = body;
  }
}

export const headingOf = ({ path, lines, name }: Link) =>
  lines ? `${printable(path)}:${lines.join('-')}  ${printable(name ?? '')}` : printable(path);

/** `isOwn` if its calls are lines of its own body, which then need not be shown twice. */
export function rowsOf(link: Link, isOwn: boolean): string[] {
  const calls = link.calls.filter(({ kind }) => !(isOwn && link.body && kind === 'call'));
  return [
    headingOf(link),
    ...calls.map(({ line, kind, text }) => ` ${line}${MARKS[kind]}: ${text}`),
    ...(link.body?.trimEnd().split('\n') ?? []),
  ];
}

export const guessesIn = (links: Link[]) =>
  links.flatMap(({ calls }) => calls.map(({ kind }) => ({ isByName: kind === 'by-name' })));

/** Nothing is indented, since a body must stay as it is. */
export const listOf = (title: string, links: Link[], isOwn: boolean) =>
  links.length === 0
    ? [`No ${title.toLowerCase()}.`]
    : [`${title} (${links.length}):`, ...links.flatMap((it) => rowsOf(it, isOwn))];
