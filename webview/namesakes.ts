import { splitPath } from './format';

/** For each file that shares its name with another, the shortest part of its folder that none of those has. */
export function qualifiersOf(paths: string[]): Map<string, string> {
  const qualifiers = new Map<string, string>();
  const byName = new Map<string, string[]>();
  for (const path of new Set(paths)) {
    const { name } = splitPath(path);
    if (!byName.get(name)?.push(path)) byName.set(name, [path]);
  }
  for (const namesakes of byName.values()) {
    if (namesakes.length < 2) continue;
    const parts = namesakes.map((path) => partsOf(splitPath(path).folder));
    const holders = new Map<string, number>();
    for (const part of parts.flat()) holders.set(part, (holders.get(part) ?? 0) + 1);
    namesakes.forEach((path, index) => {
      const own = parts[index]!.find((part) => holders.get(part) === 1);
      qualifiers.set(path, own ?? (splitPath(path).folder || '.'));
    });
  }
  return qualifiers;
}

/** Every run of a folder's names: the shortest first, and of those the deepest. */
function partsOf(folder: string): string[] {
  const names = folder === '' ? [] : folder.split('/');
  const parts = new Set<string>();
  for (let length = 1; length <= names.length; length++)
    for (let end = names.length; end >= length; end--) parts.add(names.slice(end - length, end).join('/'));
  return [...parts];
}
