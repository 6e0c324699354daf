import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';

/** Large, seldom needed, and sharing no state with the rest. */
const LEFT_IN_CHUNKS = /^(undici|yaml|@ai-sdk\/.*|@secretlint\/.*|\.\/legacy-encodings)$/;

/**
 * Bundles the command line as one function, which base/code-cache.ts runs: V8 can cache a script's code, and on Node 20
 * not a module's. `chunks` is the build of modules.
 */
export async function buildScript(options: BuildOptions, chunks: Metafile): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    write: false,
    metafile: true,
    banner: {
      js: '(function (require, pithImport, pithMeta) { "use strict"; const __dirname = pithMeta.dirname, __filename = pithMeta.filename;',
    },
    footer: { js: '})' },
    define: { 'import.meta': 'pithMeta' },
    plugins: [...(options.plugins ?? []), leaveInChunks(chunks)],
  });
  // A script that comes from the cache cannot import.
  let code = outputFiles[0]!.text;
  for (const { path, kind } of Object.values(metafile.outputs)[0]!.imports)
    if (kind === 'dynamic-import') code = code.replaceAll(`import("${path}")`, `pithImport("${path}")`);
  await writeFile('dist/main.cjs', code);
  return metafile;
}

function leaveInChunks({ inputs, outputs }: Metafile): Plugin {
  const imports = Object.values(inputs).flatMap((input) => input.imports);
  return {
    name: 'leave-in-chunks',
    setup(build) {
      build.onResolve({ filter: LEFT_IN_CHUNKS }, ({ path, kind }) => {
        if (kind !== 'dynamic-import') return undefined;
        const source = imports.find((it) => it.original === path && it.kind === kind)!.path;
        const chunk = Object.keys(outputs).find((output) => outputs[output]!.entryPoint === source)!;
        return { path: `./${basename(chunk)}`, external: true };
      });
    },
  };
}
