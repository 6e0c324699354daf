/**
 * Matches wildcards by carrying forward every place in the path that the pattern may have reached. Nothing is tried
 * twice, so the time is at most the pattern's length times the path's. A regular expression would backtrack for ever.
 */

export type Step =
  | { kind: 'text'; text: string }
  /** One character of a name. */
  | { kind: 'one'; fits: (code: number) => boolean }
  /** Any part of a name, any number of whole folders, and anything at all. */
  | { kind: 'star' | 'folders' | 'anything' }
  | { kind: 'either'; choices: Step[][] };

const SLASH = 47;

/** With `reach` set to `inside`, a path also fits if a folder above it does. */
export function stepMatcher(steps: Step[], reach: 'whole' | 'inside' = 'whole'): (path: string) => boolean {
  // Nearly every path is turned away by this alone.
  let needed = '';
  for (const step of steps) if (step.kind === 'text' && step.text.length > needed.length) needed = step.text;
  return (path) =>
    path.includes(needed) &&
    follow(steps, path, [0]).some(
      (end) => end === path.length || (reach === 'inside' && path.charCodeAt(end) === SLASH),
    );
}

/** Places are in rising order, each once. */
function follow(steps: Step[], path: string, starts: number[]): number[] {
  let places = starts;
  for (let i = 0; i < steps.length && places.length > 0; i++)
    places = advance(steps[i]!, path, places, steps[i + 1]);
  return places;
}

function advance(step: Step, path: string, places: number[], following?: Step): number[] {
  const next: number[] = [];
  switch (step.kind) {
    case 'text': {
      const first = step.text.charCodeAt(0);
      for (const at of places)
        if (at < path.length && path.charCodeAt(at) === first && path.startsWith(step.text, at))
          next.push(at + step.text.length);
      return next;
    }
    case 'one':
      for (const at of places) {
        const code = path.codePointAt(at) ?? SLASH;
        const end = at + (code > 0xffff ? 2 : 1);
        if (code !== SLASH && end !== next.at(-1) && step.fits(code)) next.push(end);
      }
      return next;
    case 'star': {
      const wanted = following?.kind === 'text' ? following.text.charCodeAt(0) : -1;
      let reached = -1;
      for (const start of places) {
        if (start <= reached) continue;
        reached = path.indexOf('/', start);
        if (reached < 0) reached = path.length;
        for (let at = start; at <= reached; at++)
          if (wanted < 0 || (at < path.length && path.charCodeAt(at) === wanted)) next.push(at);
      }
      return next;
    }
    case 'folders':
      // Each of `places` starts a name, so the later ones are among these.
      next.push(places[0]!);
      for (let at = path.indexOf('/', places[0]); at >= 0; at = path.indexOf('/', at + 1)) next.push(at + 1);
      return next;
    case 'anything':
      for (let at = places[0]!; at <= path.length; at++) next.push(at);
      return next;
    case 'either':
      return step.choices.reduce((found, choice) => merged(found, follow(choice, path, places)), next);
  }
}

function merged(some: number[], others: number[]): number[] {
  if (some.length === 0 || others.length === 0) return some.length === 0 ? others : some;
  return [...new Set([...some, ...others])].sort((a, b) => a - b);
}
