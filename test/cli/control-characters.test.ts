import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/engine/prompt/render/formats';
import { CLI, pith, runProgram } from '../support/cli';
import { makeFolder } from '../support/folders';

const CONTROL = /[^\P{Cc}\t\n]/u;
const LINE = 'note = "\x1b]0;title\x07 \x9b2J"';
const cwd = makeFolder({ 'a.py': `def settle():\n    ${LINE}\n` });
const preload = join(makeFolder({ 'terminal.mjs': 'process.stdout.isTTY = true;' }), 'terminal.mjs');
const onTerminal = (args: string[]) =>
  runProgram(process.execPath, ['--import', pathToFileURL(preload).href, CLI, ...args], { cwd });

test('a listing shows control characters, also in a pipe, and JSON keeps their values', async () => {
  expect((await pith(['grep', 'note'], { cwd })).stdout).toContain('note = "␛]0;title␇ \\u009b2J"');
  const { stdout } = await pith(['prompt', 'Fix settle', '--json'], { cwd });
  expect(stdout).not.toMatch(CONTROL);
  expect(JSON.parse(stdout).prompt).toContain(LINE);
});

test.each(['prompt settle', 'source a.py', 'edit remove settle'])(
  '%s is exact in a pipe, and harmless on a terminal',
  async (command) => {
    expect((await pith(command.split(' '), { cwd })).stdout).toContain(LINE);
    const { stdout } = await onTerminal(command.split(' '));
    expect(stdout).toContain('␛]0;title␇');
    expect(stdout).not.toMatch(CONTROL);
  },
);

test.each([[['cost', 'b\x1b[2J.py']], [['cost', '--b\x1b[2J']]])(
  'the error of %j is harmless',
  async (args) => {
    const { stderr } = await pith(args, { cwd });
    expect(stderr).toContain('b␛[2J');
    expect(stderr).not.toMatch(CONTROL);
  },
);

test('XML holds no character that XML forbids, in any place', () => {
  const odd = '\ufffe\uffff\ud800 \udc00😀';
  const legal = '\ufffd\ufffd\ufffd \ufffd😀';
  const { xml } = FORMATS;
  expect(xml.part({ kind: 'file', title: odd, note: odd, language: '', text: `${odd}\x1b\n` })).toBe(
    `<file path="${legal}" shows="${legal}"><![CDATA[\n${legal}␛\n]]></file>\n`,
  );
  expect(xml.paths([odd])).toContain(`- ${legal}\n`);
  expect(xml.frame(odd, true)[1]).toContain(`[${legal}]`);
});
