import type { Root } from '../files/roots';
import type { Corpus } from '../index/corpus';
import { layoutOf } from '../index/layout';
import { findOneFile, findTarget, type Target } from '../index/targets';

/** `@path`, `@folder/` or `@path#symbol`, in quotes if it has a space. */
const MENTION = /(?<![^\s(])@(?:"([^"\n]{1,400})"|([^\s"]{1,400}))/g;
const MAX_MENTIONS = 100;

/** What the task pins, and the text to search for: naming a part of a file is no wish for the rest of it. */
export function readAtPins(corpus: Corpus, roots: Root[], task: string): { pins: Target[]; rest: string } {
  const known = new Map<string, Target[]>();
  const rest = task.replace(MENTION, (whole, quoted: string | undefined, bare: string) => {
    const mention = quoted ?? bare.replace(/[.,;:!?)]+$/, '');
    if (!known.has(mention) && known.size < MAX_MENTIONS)
      known.set(mention, targetsOf(corpus, roots, mention));
    return known.get(mention)?.[0]?.lines ? (mention.split('#')[1] ?? '') : whole;
  });
  return { pins: [...known.values()].flat(), rest };
}

/** Only what is spelt in full counts, so that a decorator or a user's handle in pasted text pins nothing. */
function targetsOf(corpus: Corpus, roots: Root[], mention: string): Target[] {
  const find = mention.endsWith('/') ? findTarget : findOneFile;
  const whole = /[*?{]|^[./]*$/.test(mention) ? undefined : find(corpus, roots, mention);
  if (whole?.files.length) return [whole];
  const [, path, name] = /^([^*?{]+?)#(.+)$/.exec(mention) ?? [];
  const target = path === undefined ? undefined : findOneFile(corpus, roots, path);
  if (!target?.files[0]) return [];
  const { symbols } = layoutOf(target.files[0].analysis);
  return symbols.filter((symbol) => symbol.name === name).map(({ lines }) => ({ ...target, lines }));
}
