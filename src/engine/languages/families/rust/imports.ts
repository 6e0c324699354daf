import { firstFound } from '../../../base/collections';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../../base/paths';
import { ALL, type Dialect, type Link, type Project } from '../../imports/dialect';
import { manifestOf, stringsOf, tableOf } from '../../imports/manifests';
import type { SourceFile } from '../../language';
import { readStatements, type RustStatement } from './statements';

export const rust: Dialect = {
  languages: ['rust'],
  read: (source) => ({ imports: readStatements(source) }),

  async linker(project) {
    const crateFor = await crateFinder(project);
    const { children, parents } = moduleTree(project);

    function rootOf(file: SourceFile): SourceFile {
      const seen = new Set<SourceFile>();
      let root = file;
      while (parents.has(root) && !seen.has(root)) {
        seen.add(root);
        root = parents.get(root)!;
      }
      return root;
    }

    /** Follows a path as far as it names files. The rest is a name in the last of them. */
    function resolve(file: SourceFile, specifier: string) {
      const parts = specifier.split('.');
      let target: SourceFile | undefined = file;
      if (parts[0] === 'crate') target = rootOf(file);
      else if (!/^(?:self|super)$/.test(parts[0]!) && !children.get(file)?.has(parts[0]!))
        target = crateFor(file, parts.shift()!);
      let rest: string[] = [];
      for (const part of parts) {
        if (!target) return undefined;
        if (part === 'super') target = parents.get(target);
        else if (part !== 'self' && part !== 'crate') {
          const child = children.get(target)?.get([...rest, part].join('.'));
          [target, rest] = child ? [child, []] : [target, [...rest, part]];
        }
      }
      return target && { target, name: rest.join('.') || ALL };
    }

    return (file, { imports }) => {
      const links = new Map<string, Link>();
      for (const statement of imports as RustStatement[]) {
        const { kind, specifier, lines, bindings } = statement;
        const { target, name } = resolve(file, specifier) ?? {};
        if (!target || !name) continue;
        const key = `${kind === 'path' ? 0 : lines[0]} ${target.path}`;
        if (!links.has(key)) links.set(key, { ...statement, target, bindings: [] });
        links.get(key)!.bindings.push({ name, local: bindings[0]!.local });
      }
      return [...links.values()];
    };
  },
};

function moduleTree({ modules, fileAt }: Project) {
  const children = new Map<SourceFile, Map<string, SourceFile>>();
  const parents = new Map<SourceFile, SourceFile>();
  for (const [file, { imports }] of modules) {
    const own = new Map<string, SourceFile>();
    const folder = folderOf(file.path);
    // A crate's root keeps its modules beside it, whatever its name.
    const folders = /^(?:mod|lib|main)\.rs$/.test(nameOf(file.path))
      ? [folder]
      : [file.path.slice(0, -3), folder];
    for (const { kind, specifier, filePath } of imports as RustStatement[]) {
      if (kind !== 'mod') continue;
      const name = specifier.slice('self.'.length);
      const stems = folders.map((it) => joinPath(it, ...name.split('.')));
      const paths = filePath
        ? [joinPath(folder, filePath)]
        : stems.flatMap((it) => [`${it}.rs`, `${it}/mod.rs`]);
      const child = firstFound(paths, fileAt);
      if (!child) continue;
      if (!own.has(name)) own.set(name, child);
      if (!parents.has(child)) parents.set(child, file);
    }
    children.set(file, own);
  }
  return { children, parents };
}

/** The root file of a library in the workspace, by the name under which a file's own crate knows it. */
async function crateFinder(project: Project) {
  const libraries = new Map<string, SourceFile>();
  const renames = new Map<string, Map<string, string>>();
  const snakeCase = (name: string) => name.replaceAll('-', '_');
  for (const file of project.filesNamed('Cargo.toml')) {
    const manifest = await manifestOf(project, file);
    const library = tableOf(manifest.lib);
    const root = project.fileAt(joinPath(folderOf(file.path), stringsOf(library.path)[0] ?? 'src/lib.rs'));
    for (const name of stringsOf([library.name, tableOf(manifest.package).name]))
      if (root) libraries.set(snakeCase(name), root);
    const renamed = Object.entries({
      ...tableOf(manifest.dependencies),
      ...tableOf(manifest['dev-dependencies']),
    }).flatMap(([alias, dependency]) =>
      stringsOf(tableOf(dependency).package).map((it) => [snakeCase(alias), snakeCase(it)] as const),
    );
    renames.set(folderOf(file.path), new Map(renamed));
  }
  return (file: SourceFile, name: string) =>
    libraries.get(firstFound(foldersAbove(file.path), (it) => renames.get(it)?.get(name)) ?? name);
}
