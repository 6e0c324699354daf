import { firstFound } from '../../../base/collections';
import { joinPath } from '../../../base/paths';
import type { Tree } from '../../imports/dialect';
import type { SourceFile } from '../../language';
import type { Packages } from './packages';

const EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte', '.json'];
/** TypeScript imports a file by the name that it will have once compiled. */
const SOURCE_EXTENSIONS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};

/** Finds the file that a path stands for when its extension or its `index` is left out. */
export function fileFinder({ fileAt }: Tree, packages: Packages) {
  function fileFor(path: string): SourceFile | undefined {
    const dot = path.lastIndexOf('.');
    return (
      firstFound(SOURCE_EXTENSIONS[path.slice(dot)] ?? [], (it) => fileAt(path.slice(0, dot) + it)) ??
      fileAt(path) ??
      firstFound(EXTENSIONS, (it) => fileAt(path + it)) ??
      indexOf(path)
    );
  }

  function indexOf(folder: string): SourceFile | undefined {
    const manifest = fileAt(joinPath(folder, 'package.json'));
    const main = manifest && packages.around(manifest)?.manifest.main;
    const stems = [...(typeof main === 'string' ? [main] : []), 'index'].map((it) => joinPath(folder, it));
    return firstFound(stems, (stem) => firstFound(['', ...EXTENSIONS], (it) => fileAt(stem + it)));
  }

  return { fileFor, indexOf };
}
