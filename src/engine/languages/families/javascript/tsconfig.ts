import { firstFound } from '../../../base/collections';
import { folderOf, joinPath } from '../../../base/paths';
import type { Project } from '../../imports/dialect';
import { manifestOf, stringsOf, tableOf } from '../../imports/manifests';
import type { SourceFile } from '../../language';
import type { Packages } from './packages';

/** The options of a tsconfig.json that bear on resolution, with folders as workspace paths. */
interface CompilerOptions {
  baseUrl?: string;
  paths?: { folder: string; patterns: [string, string[]][] };
  conditions?: string[];
}

/** By folder: the options of its config, and then those of the projects that it refers to. */
export async function readTsconfigs(project: Project, packages: Packages) {
  const { fileAt, filesNamed } = project;
  const known = new Map<SourceFile, CompilerOptions>();

  const configAt = (path: string) =>
    firstFound([path, `${path}.json`, joinPath(path, 'tsconfig.json')], fileAt);

  function baseOf(file: SourceFile, specifier: string): SourceFile | undefined {
    if (specifier.startsWith('.')) return configAt(joinPath(folderOf(file.path), specifier));
    const found = packages.find(file, specifier);
    return found && configAt(joinPath(found.folder, found.subpath));
  }

  async function optionsOf(file: SourceFile): Promise<CompilerOptions> {
    if (known.has(file)) return known.get(file)!;
    // Known before it is complete, so that configs which extend each other come to an end.
    const options: CompilerOptions = {};
    known.set(file, options);
    const config = await manifestOf(project, file);
    for (const base of stringsOf(config.extends).flatMap((it) => baseOf(file, it) ?? []))
      Object.assign(options, await optionsOf(base));
    const folder = folderOf(file.path);
    const { baseUrl, paths, customConditions } = tableOf(config.compilerOptions);
    if (typeof baseUrl === 'string') options.baseUrl = joinPath(folder, baseUrl);
    if (customConditions) options.conditions = stringsOf(customConditions);
    if (paths) {
      const patterns = Object.entries(tableOf(paths)).map(([key, to]): [string, string[]] => [
        key,
        stringsOf(to),
      ]);
      const prefixLength = (key: string) => (key.includes('*') ? key.indexOf('*') : Number.MAX_SAFE_INTEGER);
      options.paths = { folder, patterns: patterns.sort(([a], [b]) => prefixLength(b) - prefixLength(a)) };
    }
    return options;
  }

  const byFolder = new Map<string, CompilerOptions[]>();
  for (const file of [...filesNamed('jsconfig.json'), ...filesNamed('tsconfig.json')]) {
    const folder = folderOf(file.path);
    const references = Object.values(tableOf((await manifestOf(project, file)).references))
      .flatMap((reference) => stringsOf(tableOf(reference).path))
      .flatMap((path) => configAt(joinPath(folder, path)) ?? [])
      .filter(({ path }) => folderOf(path) === folder);
    const options: CompilerOptions[] = [];
    for (const config of [file, ...references]) options.push(await optionsOf(config));
    byFolder.set(folder, options);
  }
  return byFolder;
}

/** Where `paths` and `baseUrl` say to look for a specifier, in order. */
export function mappedPaths({ baseUrl, paths }: CompilerOptions, specifier: string): string[] {
  const mapped = firstFound(paths?.patterns ?? [], ([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    const fits =
      suffix === undefined
        ? specifier === prefix
        : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    if (!fits) return undefined;
    const star = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return targets.map((target) =>
      joinPath(
        baseUrl ?? paths!.folder,
        target.replace('*', () => star),
      ),
    );
  });
  return [...(mapped ?? []), ...(baseUrl === undefined ? [] : [joinPath(baseUrl, specifier)])];
}
