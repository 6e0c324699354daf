import { mkdir, rm } from 'node:fs/promises';
import { build, type BuildOptions } from 'esbuild';
import { writeBuildId, writeEngineData, writeIndexVersion } from './build-engine-data';
import { buildExtension } from './build-extension';
import { buildModelWorker } from './build-model-worker';
import { buildScript } from './build-script';
import { buildWasm } from './build-wasm';
import { copyLanguages } from './copy-languages';
import { slimPackages } from './slim-packages';
import { writeNotices } from './write-notices';

const FOR_NODE = {
  outdir: 'dist',
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20',
  // Bundled CommonJS packages still call require() for Node's own modules.
  banner: {
    js: "import { createRequire as pithRequire } from 'node:module'; const require = pithRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;",
  },
  logLevel: 'warning',
} satisfies BuildOptions;

await rm('dist', { recursive: true, force: true });
await mkdir('dist');
const wasm = buildWasm();
await Promise.all([copyLanguages(), writeEngineData()]);

// One build with shared chunks, so that each loads only the code it runs.
const { metafile } = await build({
  ...FOR_NODE,
  metafile: true,
  entryPoints: {
    main: 'src/cli/main.ts',
    'engine-worker': 'src/extension/engine-host/worker.ts',
    library: 'src/library/index.ts',
    'serve-worker': 'src/http/worker.ts',
    'pool-worker': 'src/engine/index/passes/worker.ts',
  },
  splitting: true,
  plugins: [slimPackages],
});

const [scriptMetafile, extensionMetafiles, modelMetafile] = await Promise.all([
  buildScript({ ...FOR_NODE, plugins: [slimPackages] }, metafile),
  buildExtension(),
  buildModelWorker(FOR_NODE),
  build({ ...FOR_NODE, entryPoints: { cli: 'src/cli/launch.ts' } }),
  wasm.then(() => writeIndexVersion(metafile)),
]);
await writeBuildId(metafile);
await writeNotices([metafile, scriptMetafile, modelMetafile, ...extensionMetafiles]);
