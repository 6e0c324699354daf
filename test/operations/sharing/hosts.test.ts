import { chmodSync, existsSync, readdirSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { socketAddress } from '../../../src/engine/base/local-socket';
import { platformOf } from '../../../src/engine/base/platform';
import { startThread } from '../../../src/extension/engine-host/thread';
import { DIST } from '../../support/cli';
import { makeFolder, writeFiles } from '../../support/folders';
import { stubEnv } from '../../support/workspaces';
import { makeDesk } from './support';

const ALONE = { env: { PITH_SHARING: 'off' } };
const PATIENT = { timeout: 30_000 };
const WALRUS = { 'src/walrus.ts': 'export function feedWalrus() {\n  return "saved fish";\n}\n' };

describe('with pith mcp running', () => {
  it('a command opens no engine, and prints what it would alone', async () => {
    const { command, agent } = makeDesk({ '.pithignore': '/no/such/../../../place\n' });
    // The workspace's size is an estimate until every file is parsed.
    await command(['index']);
    await agent();
    const event = JSON.stringify({ hook_event_name: 'SessionStart' });
    const codes = [];
    for (const [args, input] of [
      [['prompt', '-', '--pin', 'README.md', '--json'], 'An expired coupon is accepted \u001b[0m é'],
      [['prompt', 'An expired coupon is accepted']],
      [['source', 'noSuchSymbol']],
      [['hook'], event],
    ] as [string[], string?][]) {
      const [shared, alone] = await Promise.all([
        command(args, { input }),
        command(args, { input, ...ALONE }),
      ]);
      expect(alone.hasOwnEngine).toBe(true);
      expect(shared).toEqual({ ...alone, hasOwnEngine: false });
      codes.push(shared.code);
    }
    expect(codes).toEqual([0, 0, 2, 0]);
    expect(JSON.parse((await command(['savings', '--json'])).stdout).entries).toHaveLength(4);
  });

  it('a command that would use a key runs in its own process', async () => {
    const { command, agent } = makeDesk();
    await agent();
    const env = { OPENAI_API_KEY: '', ANTHROPIC_API_KEY: '', GEMINI_API_KEY: '' };
    const run = (name: string) => command([name, 'An expired coupon is accepted'], { env });
    expect(await run('prompt')).toMatchObject({ hasOwnEngine: false });
    expect(await run('ask')).toMatchObject({
      hasOwnEngine: true,
      stderr: expect.stringContaining('_API_KEY'),
    });
  });

  it('another server opens none, and keeps its own profile, trust and hidden files', async () => {
    const { agent } = makeDesk(WALRUS);
    const host = await agent(['--profile', 'minimal', '--hidden', 'src/walrus.ts']);
    const [full, reader] = await Promise.all([
      agent(['--profile', 'full']),
      agent(['--profile', 'full', '--read-only']),
    ]);
    expect(await host.call('get_source', { target: 'feedWalrus' })).toMatch(/^ERROR/);
    expect(await reader.call('get_source', { target: 'feedWalrus' })).toContain('saved fish');
    expect(await full.call('add_note', { text: 'Walruses eat clams' })).not.toMatch(/^ERROR/);
    await expect(reader.call('add_note', { text: 'No' })).rejects.toThrow(/not found/);
    expect((await host.client.listTools()).tools).toHaveLength(3);
    expect([host, full, reader].map((it) => it.hasOwnEngine())).toEqual([true, false, false]);
  });

  it('two that start at once become one', async () => {
    const { agent, listings } = makeDesk(WALRUS);
    const both = await Promise.all([agent(), agent()]);
    await expect.poll(listings, PATIENT).toHaveLength(1);
    for (const { call } of both) expect(await call('get_source', { target: 'feedWalrus' })).toContain('fish');
  });

  it('nothing is shared with other settings, from an open folder, or once the setting is off', async () => {
    const { agent, command, home, folder } = makeDesk({ CODEOWNERS: '* @ada\n' });
    await agent();
    const opensOwn = async (...flags: string[]) =>
      (await command(['symbols', 'cart', ...flags])).hasOwnEngine;
    expect(await opensOwn()).toBe(false);
    expect(await opensOwn('--owner', '@ada')).toBe(true);
    chmodSync(folder, 0o755);
    expect(await opensOwn()).toBe(true);
    chmodSync(folder, 0o700);
    writeFiles(home, { 'config/settings.json': '{ "sharing": false }' });
    expect(await opensOwn()).toBe(true);
  });

  it('its socket is private, even under a long path, and is gone when it ends', async () => {
    const { agent, command, listings, folder } = makeDesk({}, join(makeFolder(), 'long'.repeat(30)));
    const host = await agent();
    const [{ address }] = listings();
    expect([address, dirname(address), folder].map((path) => statSync(path).mode & 0o077)).toEqual([0, 0, 0]);
    expect(await text(connect(address).end('a wrong password\n{"t":"q","i":"1","m":"ping","a":[]}\n'))).toBe(
      '',
    );
    expect((await command(['symbols', 'cart'])).hasOwnEngine).toBe(false);
    await host.client.close();
    expect([readdirSync(folder), existsSync(dirname(address))]).toEqual([[], false]);
  });
});

it('Windows has a named pipe, and a socket has a short path in bytes', () => {
  const [windows, mac] = [platformOf('win32', {}, 'C:\\Users\\ada'), platformOf('darwin', {}, '/Users/ada')];
  expect(socketAddress(`C:\\${'long'.repeat(50)}`, 'ab12', windows)).toBe('\\\\.\\pipe\\pith-ab12');
  expect(socketAddress('/Users/ada', 'ab12', mac)).toBe('/Users/ada/ab12.sock');
  expect(socketAddress(`/Users/${'é'.repeat(50)}`, 'ab12', mac)).toBeUndefined();
});

describe("with the editor's worker running", () => {
  function openEditor({ root, home }: { root: string; home: string }, options = {}) {
    stubEnv('PITH_HOME', home);
    stubEnv('PITH_SHARING', '');
    const file = join(root, 'src/walrus.ts');
    const ignore = () => undefined;
    const thread = startThread(
      join(DIST, 'engine-worker.js'),
      {
        roots: [root],
        git: true,
        trusted: true,
        exclude: ['hidden'],
        semantic: false,
        editor: 'one',
        ...options,
      },
      {
        reportStatus: ignore,
        reportSemantic: ignore,
        reportAnswer: ignore,
        reportDeath: ignore,
        async readSelection() {
          await thread.api.setUnsavedText(
            file,
            'export function feedWalrus() {\n  return "typed fish";\n}\n',
          );
          return { absolutePath: file, at: `${file}:1-3` };
        },
      },
    );
    onTestFinished(() => thread.stop());
    return thread;
  }

  it('its own agent sees unsaved text and the selection, and all others the saved and the hidden files', async () => {
    const desk = makeDesk({ ...WALRUS, 'hidden/seal.ts': 'export function feedSeal() {}\n' });
    const earlier = await desk.agent();
    openEditor(desk);
    await expect.poll(() => desk.listings().map(({ editor }) => editor), PATIENT).toEqual(['one']);

    const [copilot, otherWindow] = await Promise.all([
      desk.agent(['--editor', 'one', '--hidden', 'hidden']),
      desk.agent(['--editor', 'two']),
    ]);
    expect(await copilot.call('enhance_prompt', { task: 'explain this' })).toContain('typed fish');
    expect(await copilot.call('get_source', { target: 'feedSeal' })).toMatch(/^ERROR/);
    for (const { call } of [earlier, otherWindow]) {
      expect(await call('get_source', { targets: ['feedWalrus', 'feedSeal'] })).toMatch(
        /saved fish.*feedSeal/s,
      );
      expect(await call('enhance_prompt', { task: 'explain this' })).not.toContain('typed fish');
    }
    const args = ['source', 'feedWalrus', 'feedSeal'];
    const [shared, alone] = await Promise.all([desk.command(args), desk.command(args, ALONE)]);
    expect(shared).toEqual({ ...alone, code: 0, hasOwnEngine: false });
    expect([copilot, otherWindow].map((it) => it.hasOwnEngine())).toEqual([false, false]);
  });

  it('an untrusted workspace is served to no one', async () => {
    const desk = makeDesk();
    await openEditor(desk, { git: false, trusted: false }).api.skipped();
    expect(desk.listings()).toEqual([]);
  });
});
