import type { Definition } from '../definitions';
import { referenceTo } from '../find-symbol';
import { type CallLink, LINK_KINDS, type LinkKind, type Tracer } from './tracer';

/** How many functions a search may look into, for each set of links that it allows. */
const MAX_VISITS = 150;

/** One end of the search: each function reached, with the link that led to it. */
interface Side {
  reached: Map<string, CallLink | undefined>;
  frontier: Definition[];
  linksOf(it: Definition): Promise<CallLink[]>;
  far: 'caller' | 'callee';
}

/** The shortest chain among those with the surest links, or why there is none. */
export async function pathBetween(tracer: Tracer, from: Definition, to: Definition) {
  let path: Awaited<ReturnType<typeof search>> = 'none';
  for (let count = 1; count <= LINK_KINDS.length && !Array.isArray(path); count++)
    path = await search(tracer, from, to, LINK_KINDS.slice(0, count));
  return path;
}

async function search(tracer: Tracer, from: Definition, to: Definition, kinds: LinkKind[]) {
  const sideAt = (start: Definition, linksOf: Side['linksOf'], far: Side['far']): Side => ({
    reached: new Map([[referenceTo(start), undefined]]),
    frontier: [start],
    linksOf,
    far,
  });
  const down = sideAt(from, (it) => tracer.calleesOf(it), 'callee');
  const up = sideAt(to, (it) => tracer.callersOf(it), 'caller');

  for (let visits = 0; down.frontier.length > 0 && up.frontier.length > 0;) {
    const [side, other] = up.frontier.length <= down.frontier.length ? [up, down] : [down, up];
    for (const near of side.frontier.splice(0)) {
      if (++visits > MAX_VISITS || tracer.isSpent()) return 'too-far' as const;
      const links = (await side.linksOf(near)).filter(({ kind }) => kinds.includes(kind));
      for (const link of links.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))) {
        const next = link[side.far];
        const key = next && referenceTo(next);
        if (!key) continue;
        if (other.reached.has(key)) {
          const [above, below] = [link.caller!, link.callee].map(referenceTo);
          return [...chainTo(down, above!).reverse(), link, ...chainTo(up, below!)];
        }
        if (side.reached.has(key)) continue;
        side.reached.set(key, link);
        side.frontier.push(next);
      }
    }
  }
  return 'none' as const;
}

/** Back to where the side began. */
function chainTo({ reached, far }: Side, key: string): CallLink[] {
  const chain: CallLink[] = [];
  for (
    let link = reached.get(key);
    link;
    link = reached.get(referenceTo(far === 'callee' ? link.caller! : link.callee))
  )
    chain.push(link);
  return chain;
}
