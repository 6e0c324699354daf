import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

/** Packages whose files are copied or converted, and so are in no bundle's list of inputs. */
const DATA_PACKAGES = [
  'assemblyscript',
  'js-tiktoken',
  '@repomix/tree-sitter-wasms',
  '@cursorless/tree-sitter-wasms',
  '@vscode/tree-sitter-wasm',
];

const MIT_GRAMMARS = `Grammars in languages/ (MIT)

Copyright (c) 2014-2018 Max Brunsfeld: tree-sitter-bash, -c, -cpp, -css, -go, -javascript, -python, -typescript
Copyright (c) 2014-2023 Max Brunsfeld, Damien Guard, Amaan Qureshi, and contributors: tree-sitter-c-sharp
Copyright (c) 2020-2022 UserNobody14 and others: tree-sitter-dart
Copyright (c) 2017 Ayman Nadeem: tree-sitter-java
Copyright (c) 2021 Munif Tanjim: tree-sitter-lua
Copyright (c) 2017 Josh Vera, GitHub; 2019 Max Brunsfeld, Amaan Qureshi, Christian Frøystad, Caleb White: tree-sitter-php
Copyright (c) 2016 Rob Rix: tree-sitter-ruby
Copyright (c) 2017 Maxim Sokolov: tree-sitter-rust
Copyright (c) 2018 Max Brunsfeld and GitHub: tree-sitter-scala`;

const ELIXIR_GRAMMAR = `languages/elixir.wasm (Apache-2.0)

By the authors of github.com/elixir-lang/tree-sitter-elixir.`;

const RUNTIME = `onnx/ (MIT)

ONNX Runtime, copyright Microsoft Corporation. The libraries that are compiled into it are listed in
ThirdPartyNotices.txt at github.com/microsoft/onnxruntime.`;

/** For what names its licence and holds no copy of it. */
const TERMS: Record<string, string> = {
  MIT: (await readFile('LICENSE', 'utf8')).replace(/^[^]*(?=Permission is)/, '').trim(),
  'Apache-2.0': (await readFile('node_modules/typescript/LICENSE.txt', 'utf8')).trim(),
};

const SHORTEST_TERMS = 600;

/** Gathers the licence of every package that the build put in dist/. */
export async function writeNotices(metafiles: Metafile[]): Promise<void> {
  const bundled = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const folders = new Set([...bundled, ...DATA_PACKAGES.map((name) => `node_modules/${name}`)]);
  const notices = [
    `${MIT_GRAMMARS}\n\n${TERMS.MIT}`,
    `${ELIXIR_GRAMMAR}\n\n${TERMS['Apache-2.0']}`,
    `${RUNTIME}\n\n${TERMS.MIT}`,
    ...(await Promise.all([...folders].sort().map(noticeOf))),
  ];
  await writeFile('dist/THIRD_PARTY_NOTICES.txt', notices.join(`\n\n${'-'.repeat(80)}\n\n`));
}

async function noticeOf(folder: string): Promise<string> {
  const { name, version, license } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8')) as {
    [field in 'name' | 'version' | 'license']: string;
  };
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  const terms = texts.length > 0 ? texts : [`Copyright the authors of ${name}.`];
  if (terms.join().length < SHORTEST_TERMS) terms.push(TERMS[license] ?? '');
  return [`${name} ${version} (${license})`, ...terms.map((text) => text.trim())].join('\n\n');
}
