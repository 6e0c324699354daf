import { readdirSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeDesk } from './support';

const FULL = ['--profile', 'full'];
const MODERN = { versionNegotiation: { mode: { pin: '2026-07-28' } } };
const countIn = (text: string, word: string) => text.split(word).length - 1;

describe('when the host is lost', () => {
  it('the open calls of both protocols are answered, and its leftovers removed', async () => {
    const { agent, folder, listings } = makeDesk();
    const host = await agent();
    const [{ name }] = listings();
    const guests = await Promise.all([agent(), agent([], MODERN)]);
    const ask = () => Promise.all(guests.map(({ call }) => call('get_source', { target: 'isExpired' })));
    const before = await ask();
    expect(guests.map((it) => it.hasOwnEngine())).toEqual([false, false]);

    host.signal('SIGSTOP');
    const after = ask();
    host.signal('SIGKILL');
    expect(await after).toEqual(before);
    expect(before[0]).toContain('isExpired');
    await expect.poll(() => readdirSync(folder).join()).not.toContain(name);
  });

  it('a write that a hung host was sent is done once, even after it wakes', async () => {
    const { agent, command } = makeDesk();
    const host = await agent(FULL);
    const guest = await agent(FULL);
    host.signal('SIGSTOP');
    onTestFinished(() => void host.signal('SIGCONT'));
    const [answer, output] = await Promise.all([
      guest.call('create_checkpoint', { note: 'by-agent' }),
      command(['checkpoint', 'by-command']),
    ]);
    expect(answer).not.toMatch(/^ERROR/);
    expect(output).toMatchObject({ code: 0, hasOwnEngine: true });

    host.signal('SIGCONT');
    await host.call('get_brief', {});
    const list = await host.call('list_checkpoints', {});
    expect([countIn(list, 'by-agent'), countIn(list, 'by-command')]).toEqual([1, 1]);
  });

  it('a write that it had begun is not repeated, and the client is told', async () => {
    const { agent, command } = makeDesk();
    const first = await agent(FULL);
    const second = await agent(FULL);
    await first.call('query_context', { query: 'cart' });
    await first.call('query_context', { query: 'cart' });
    first.dieAtNextGit();
    expect(await second.call('create_checkpoint', { note: 'lost' })).toMatch(
      /^ERROR .*may or may not be done/,
    );
    expect(await second.call('list_checkpoints', {})).not.toContain('lost');

    await second.call('query_context', { query: 'cart' });
    await second.call('query_context', { query: 'cart' });
    second.dieAtNextGit();
    const stderr = expect.stringContaining('may or may not be done');
    expect(await command(['checkpoint', 'lost'])).toMatchObject({ code: 1, stdout: '', stderr });
  });
});
