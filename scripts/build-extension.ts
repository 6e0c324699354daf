import { build, type Metafile } from 'esbuild';

/** Bundles the extension host's code and the panel. The engine's worker is an entry of the main build. */
export async function buildExtension(): Promise<Metafile[]> {
  const shared = { bundle: true, minify: true, metafile: true, logLevel: 'warning' } as const;
  const builds = await Promise.all([
    build({
      ...shared,
      entryPoints: ['src/extension/main.ts'],
      outfile: 'dist/extension.cjs',
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      external: ['vscode'],
      // Zod looks at it, and VS Code logs an error for an extension that does.
      define: { navigator: 'undefined' },
      sourcemap: 'linked',
    }),
    build({
      ...shared,
      entryPoints: ['webview/main.tsx'],
      outdir: 'dist/webview',
      format: 'iife',
      target: 'chrome132',
      loader: { '.ttf': 'file' },
    }),
  ]);
  return builds.map(({ metafile }) => metafile);
}
