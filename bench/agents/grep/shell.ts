/** The two tools of an agent without Pith. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Place } from '../../graph/oracles/facts';
import type { Meter } from '../jobs';

export type Row = Place & { text: string };
export type Shell = ReturnType<typeof openShell>;

export function openShell(root: string, meter: Meter) {
  function rg(...args: string[]): string {
    const { stdout, stderr, status, error } = spawnSync('rg', ['--no-config', '--sort=path', ...args], {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    if (error) throw new Error('Install ripgrep, built with PCRE2, as `rg`.', { cause: error });
    if (status !== 0 && status !== 1) throw new Error(`rg ${args.join(' ')}\n${stderr}`);
    meter(`rg ${args.join(' ')}`, stdout);
    return stdout;
  }

  function search(...args: string[]): Row[] {
    let path = '';
    return rg('-nH', '--heading', ...args)
      .split('\n')
      .flatMap((row) => {
        const [, line, text] = /^(\d+)[:-](.*)/s.exec(row) ?? [];
        if (!line && row !== '--') path = row.replace(/^\.\//, '');
        return line ? { path, line: Number(line), text: text! } : [];
      });
  }

  /** As `sed -n` prints them: no characters go to line numbers. */
  function read(path: string, first: number, last: number): Row[] {
    const start = Math.max(first, 1);
    const lines = readFileSync(join(root, path), 'utf8')
      .split('\n')
      .slice(start - 1, last);
    meter(`sed -n ${start},${last}p ${path}`, lines.join('\n'));
    return lines.map((text, index) => ({ path, line: start + index, text }));
  }
  return { rg, search, read };
}
