/** The tree's ticks: what each shows, and what a click on it does to the selection. */
import type { Draft, Entry, Listing, Selection } from '../src/protocol';
import { pathOf } from './selection';

export type Tick = boolean | 'mixed';

/** The top folder is the empty string. */
const placeOf = (target: string) => pathOf(target).replace(/^\.$|\/$/, '');
const parentOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf('/')));
const isWhole = (target: string) => pathOf(target) === target;

/** Whether the nearest choice at or above a path is a pin or an exclusion, if there is one. */
function nearestChoice({ pin, exclude, detail }: Selection): (path: string) => boolean | undefined {
  const choices = new Map([
    ...[...pin, ...Object.keys(detail)].map((target) => [placeOf(target), true] as const),
    ...exclude.filter(isWhole).map((target) => [placeOf(target), false] as const),
  ]);
  const nearest = (path: string): boolean | undefined =>
    choices.get(path) ?? (path === '' ? undefined : nearest(parentOf(path)));
  return nearest;
}

/** `chosen` are the prompt's files. Only folders that hold a choice are looked into, so most cost nothing. */
export function ticksOf(selection: Selection, chosen: string[], listings: Map<string, Listing>) {
  const choiceAt = nearestChoice(selection);
  const inPrompt = new Set(chosen);
  const { pin, exclude, detail } = selection;
  const isTicked = (path: string) => choiceAt(path) ?? inPrompt.has(path);

  /** By folder, the places in it whose tick differs from the one that it hands down. */
  const exceptions = new Map<string, number>();
  for (const place of new Set([...pin, ...exclude, ...Object.keys(detail)].map(placeOf).concat(chosen))) {
    for (let folder = parentOf(place); folder !== ''; folder = parentOf(folder)) {
      if (isTicked(place) !== (choiceAt(folder) ?? false))
        exceptions.set(folder, (exceptions.get(folder) ?? 0) + 1);
    }
  }

  const known = new Map<string, Tick>();
  function tickOf(entry: Entry): Tick {
    const { path, isFolder } = entry;
    if (!isFolder || !exceptions.has(path)) return isTicked(path);
    if (!known.has(path)) known.set(path, tickFromWithin(entry));
    return known.get(path)!;
  }
  function tickFromWithin({ path, files }: Entry): Tick {
    const [first, ...others] = listings.get(path)?.entries ?? [];
    if (!first) return exceptions.get(path) === files ? !choiceAt(path) : 'mixed';
    const tick = tickOf(first);
    return others.every((other) => tickOf(other) === tick) ? tick : 'mixed';
  }
  return tickOf;
}

/** It replaces every choice at or under the entry, and adds one only where the tick would not follow without. */
export function setTick(draft: Draft, { path, isFolder }: Entry, isTicked: boolean): Selection {
  const isElsewhere = (target: string) => !`${placeOf(target)}/`.startsWith(`${path}/`);
  const rest = {
    pin: draft.pin.filter(isElsewhere),
    exclude: draft.exclude.filter(isElsewhere),
    detail: Object.fromEntries(Object.entries(draft.detail).filter(([target]) => isElsewhere(target))),
  };
  // Under a task, Pith may choose whatever is not ruled out.
  const without = nearestChoice(rest)(path) ?? (draft.task.trim() === '' ? false : undefined);
  if (without === isTicked) return rest;
  if (isTicked) return { ...rest, pin: [...rest.pin, path] };
  return { ...rest, exclude: [...rest.exclude, isFolder ? `${path}/` : path] };
}
