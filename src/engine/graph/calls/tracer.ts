/** Who calls a function, and what it calls. Both come from its usages, so that the two agree. */
import { append, best, remembered } from '../../base/collections';
import { folderOf } from '../../base/paths';
import type { Corpus, Excerpt, IndexedFile } from '../../index/corpus';
import { filesDefiningAny } from '../../index/holders';
import { roleOf } from '../../index/roles';
import { codeTextOf } from '../../languages/code-text';
import { areKin } from '../../languages/dialects';
import { isCallable } from '../../languages/symbols';
import { hashTerm } from '../../text/terms';
import { type Definition, definitionsIn, innermostByLine, isConstructor, isTypeLike } from '../definitions';
import { referenceTo } from '../find-symbol';
import { importGraphOf } from '../import-graph';
import { inferenceOver } from '../types/inference';
import type { Usage } from '../usages/usage';
import { usagesOf } from '../usages/usages';

/** The surest first. All but `call` are decided only as the program runs. */
export const LINK_KINDS = ['call', 'override', 'passed', 'by-name'] as const;
export type LinkKind = (typeof LINK_KINDS)[number];

export interface CallLink {
  /** Undefined at the top of a file, or in a test that has no name of its own. */
  caller?: Definition;
  callee: Definition;
  file: IndexedFile;
  line: number;
  kind: LinkKind;
}

export interface Tracer {
  callersOf(callee: Definition): Promise<CallLink[]>;
  calleesOf(caller: Definition): Promise<CallLink[]>;
  /** It has done some seconds of work, and a search should end with what it has. */
  isSpent(): boolean;
}

/** Of the files that define a name, the nearest to a call of it. */
const MAX_DEFINERS = 24;
/** In characters parsed, and not in time, so that an answer is the same on every machine. */
const MAX_WORK = 6_000_000;
const SEARCH_WORK = 0.05;

export async function tracerOver(corpus: Corpus): Promise<Tracer> {
  const graph = await importGraphOf(corpus);
  const ask = inferenceOver(corpus, graph);
  let searched = 0;
  const onSearch = (characters: number) => (searched += characters);
  const definitionsOf = remembered((file: IndexedFile) => definitionsIn(corpus, file));
  const byLine = remembered(async (file: IndexedFile) => innermostByLine(await definitionsOf(file)));

  /** What a closure calls, the function around it is taken to call. */
  async function callerAt(file: IndexedFile, line: number): Promise<Definition | undefined> {
    const all = await definitionsOf(file);
    let caller = (await byLine(file))[line];
    for (let outer = caller; outer; outer = all[outer.symbol.parent]) {
      if (outer.symbol.kind === 'section') return undefined;
      if (isTypeLike(outer)) break;
      if (isCallable(outer.symbol)) caller = outer;
    }
    return caller?.symbol.kind === 'module' ? undefined : caller;
  }

  async function overloadsOf(one: Definition): Promise<Definition[]> {
    const overloads = (await definitionsOf(one.file)).filter((it) => it.qualifiedName === one.qualifiedName);
    return overloads.length > 0 ? overloads : [one];
  }

  async function linksTo(callee: Definition, within?: Excerpt): Promise<CallLink[]> {
    const all = await definitionsOf(callee.file);
    const usages = await usagesOf(corpus, await overloadsOf(callee), { ask, within, onSearch });
    const type = isConstructor(callee) ? all[callee.symbol.parent] : undefined;
    const made = type ? (await usagesOf(corpus, [type], { ask, within, onSearch })).filter(isCall) : [];
    const links: CallLink[] = [];
    for (const usage of [
      ...usages,
      ...made.filter((it) => !usages.some(({ file, line }) => file === it.file && line === it.line)),
    ]) {
      const { file, line } = usage;
      const kind = kindOf(usage, callee);
      if (kind) links.push({ caller: await callerAt(file, line), callee, file, line, kind });
    }
    return links;
  }

  /** The functions and types that have one of the names in a function's body. */
  async function candidatesFor({ file, symbol }: Definition): Promise<Definition[]> {
    const lines = codeTextOf((await corpus.read(file)) ?? '', file.language).code.split('\n');
    const body = lines.slice(symbol.signature[0] - 1, symbol.lines[1]).join('\n');
    // A name of Ruby's may end in a mark.
    const words = new Set([...(body.match(/[\p{L}\p{N}_$]+/gu) ?? []), ...(body.match(/\b\w+[?!]/g) ?? [])]);
    const edges = graph.importsOf(file);
    for (const { name, local } of edges.flatMap(({ bindings }) => bindings))
      if (words.has(local)) words.add(name);
    const imported = new Set(edges.map(({ target }) => target));
    const nearness = (it: IndexedFile) =>
      it === file ? 3 : imported.has(it) ? 2 : Number(folderOf(it.path) === folderOf(file.path));
    const kin = corpus.files.filter(
      (it) => areKin(it, file) && (roleOf(it) === 'source' || nearness(it) > 1),
    );
    const definers = filesDefiningAny(kin, [...words].map(hashTerm));
    const files = [...words].flatMap((word) => {
      const hash = hashTerm(word);
      return best(
        definers.filter(({ analysis }) => analysis.nameHashes.includes(hash)),
        MAX_DEFINERS,
        nearness,
      );
    });
    const found = new Map<string, Definition[]>();
    for (const home of new Set([file, ...files])) {
      const all = await definitionsOf(home);
      for (const it of all) {
        const isNamed =
          words.has(isConstructor(it) ? it.owner! : it.symbol.name) || words.has(it.symbol.name);
        const isMade =
          isTypeLike(it) && all.some((inner) => inner.owner === it.symbol.name && isConstructor(inner));
        const isLocal = all[it.symbol.parent] && isCallable(all[it.symbol.parent]!.symbol);
        if (isNamed && !isLocal && (isCallable(it.symbol) || (it.symbol.kind === 'class' && !isMade)))
          append(found, referenceTo(it), it);
      }
    }
    // The last of several overloads has the body.
    return Array.from(found.values(), (overloads) => overloads.at(-1)!);
  }

  async function linksFrom(asked: Definition): Promise<CallLink[]> {
    const links: CallLink[] = [];
    for (const caller of await overloadsOf(asked)) {
      const { file, symbol } = caller;
      for (const callee of await candidatesFor(caller))
        for (const link of await linksTo(callee, { file, lines: symbol.lines }))
          if (link.line >= symbol.signature[0] && link.line <= symbol.lines[1])
            links.push({ ...link, caller });
    }
    return links.sort((a, b) => a.line - b.line);
  }

  return {
    callersOf: once((callee) => linksTo(callee)),
    calleesOf: once(linksFrom),
    isSpent: () => ask.work() + SEARCH_WORK * searched > MAX_WORK,
  };
}

function once(find: (it: Definition) => Promise<CallLink[]>) {
  const known = new Map<string, Promise<CallLink[]>>();
  return (it: Definition) => {
    const key = referenceTo(it);
    return known.get(key) ?? known.set(key, find(it)).get(key)!;
  };
}

const isCall = ({ kind }: Usage) => kind === 'call' || kind === 'component';

function kindOf(usage: Usage, callee: Definition): LinkKind | undefined {
  const isUse = isCall(usage) || (usage.kind === 'reference' && !isTypeLike(callee));
  if (!isUse || usage.through === 'sibling') return undefined;
  if (usage.isByName) return 'by-name';
  if (usage.through) return 'override';
  return isCall(usage) ? 'call' : 'passed';
}
