import { basename } from 'node:path';
import { build, type Metafile } from 'esbuild';

const COMMAND = 'dist/cli.js';
/** Its class must be the one that the engine throws. */
const HELD_ONCE = 'src/engine/base/errors.ts';

/**
 * Copies the small chunks that every command loads into its own file, since Node takes most of a millisecond for each.
 * The engine still loads the originals, so no module among them may have state.
 */
export async function joinStart({ outputs }: Metafile): Promise<void> {
  const [kept] = Object.entries(outputs).find(([, { inputs }]) => HELD_ONCE in inputs)!;
  await build({
    entryPoints: [COMMAND],
    outfile: COMMAND,
    allowOverwrite: true,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    plugins: [
      {
        name: 'join-start',
        setup: (it) =>
          it.onResolve({ filter: /^\.\// }, ({ kind, path }) =>
            kind === 'dynamic-import' || basename(path) === basename(kept)
              ? { path, external: true }
              : undefined,
          ),
      },
    ],
  });
}
