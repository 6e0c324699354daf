import { describe, expect, it } from 'vitest';
import { BUILT_IN_LANGUAGES, languageById, languageOf } from '../../../src/engine/languages/registry';

describe('languageOf', () => {
  it.each([
    ['src/app.ts', 'typescript', 'code'],
    ['SRC\\MAIN.PY', 'python', 'code'],
    ['include/zlib.h', 'cpp', 'code'],
    ['config.h.in', 'cpp', 'code'],
    ['tree.pyx', 'cython', 'code'],
    ['Gemfile', 'ruby', 'code'],
    ['lib/Makefile', 'makefile', 'data'],
    ['Dockerfile.dev', 'dockerfile', 'data'],
    ['CMakeLists.txt', 'cmake', 'data'],
    ['.gitignore', 'gitignore', 'data'],
    ['page.jinja2', 'html', 'style'],
    ['index.rst', 'rst', 'prose'],
    ['v1.2/LICENSE', 'text', 'prose'],
    ['notes.constructor', 'text', 'prose'],
  ])('takes %s for %s', (path, id, category) => {
    expect(languageOf(path)).toMatchObject({ id, category });
  });

  it.each([
    ['#!/bin/sh', 'bash'],
    ['#! /usr/bin/python3.12 -u', 'python'],
    ['#!/usr/bin/env -S DEBUG=1 node --no-warnings', 'javascript'],
    ['#!/usr/bin/unheard-of', 'text'],
  ])('reads the shebang %s', (shebang, id) => {
    expect(languageOf('bin/run', `${shebang}\n`).id).toBe(id);
  });

  it('trusts the name over the shebang', () => {
    expect(languageOf('run.ts', '#!/usr/bin/env node\n').id).toBe('typescript');
  });
});

describe('the built-in languages', () => {
  it('share no id and no file name', () => {
    const ids = BUILT_IN_LANGUAGES.map(({ id }) => id);
    const files = BUILT_IN_LANGUAGES.flatMap(({ files }) => files.split(' '));
    expect([...new Set(ids)]).toEqual(ids);
    expect([...new Set(files)]).toEqual(files);
  });

  it('have no grammar for Swift', () => {
    expect(languageById('swift').grammar).toBeUndefined();
    expect(languageById('go').grammar).toBeDefined();
  });
});
