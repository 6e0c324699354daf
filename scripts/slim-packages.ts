import { readFile } from 'node:fs/promises';
import { findProvider } from '@pydantic/genai-prices';
import type { Plugin } from 'esbuild';
import { PROVIDERS } from '../src/engine/models/models';

/** Each edit takes a measured cost off the start of every command, and changes no result. */
const EDITS = [
  {
    // sql.js copies a blob out of its heap byte by byte.
    file: /sql\.js[\\/]dist[\\/]sql-wasm\.js$/,
    find: /for\(var (\w+)=new Uint8Array\((\w+)\),(\w+)=0;\3<\2;\3\+=1\)\1\[\3\]=(\w+)\[(\w+)\+\3\];return \1/,
    replacement: () => 'return new Uint8Array($4.buffer,$5,$2).slice()',
  },
  {
    // The price data is a megabyte of code, most of it for vendors that Pith does not price.
    file: /genai-prices[\\/]dist[\\/]index\.js$/,
    find: /^(const \w+ = )\[\n.*?\n\](?=, )/s,
    replacement() {
      const providers = PROVIDERS.map((providerId) => findProvider({ providerId }));
      return `$1JSON.parse(${JSON.stringify(JSON.stringify(providers, withoutProse)).replaceAll('$', '$$$$')})`;
    },
  },
  {
    // Libraries that import zod whole would bring its messages in sixty languages, which are half of its code.
    file: /zod[\\/]v4[\\/]locales[\\/]index\.js$/,
    find: /^.*(export \{ default as en \}[^\n]*).*$/s,
    replacement: () => '$1',
  },
];

const withoutProse = (key: string, value: unknown) =>
  ['description', 'price_comments', 'extractors'].includes(key) ? undefined : value;

export const slimPackages: Plugin = {
  name: 'slim-packages',
  setup(build) {
    for (const { file, find, replacement } of EDITS) {
      build.onLoad({ filter: file }, async ({ path }) => {
        const source = await readFile(path, 'utf8');
        if (!find.test(source)) throw new Error(`${path} has changed. Update scripts/slim-packages.ts.`);
        return { contents: source.replace(find, replacement()) };
      });
    }
  },
};
