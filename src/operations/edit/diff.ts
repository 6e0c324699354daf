/** Lines are compared as they are and printed redacted, so that a change behind a marker shows too. */
import { structuredPatch } from 'diff';
import { hiddenIn } from '../../engine/edits/marked-lines';
import { languageOf } from '../../engine/languages/registry';
import { redact } from '../../engine/text/redacted-text';
import { printable } from '../../engine/text/strings';
import type { TextChange } from './review';

interface Side {
  real: string[];
  shown: string[];
}

export async function diffOf(changes: TextChange[]): Promise<{ diff: string; warnings: string[] }> {
  const files = await Promise.all(
    changes.map(async (change) => ({
      change,
      old: await sideOf(change.path, change.before),
      now: await sideOf(change.path, change.after),
    })),
  );
  const hide = hiderOf(files.map(({ old }) => old));
  const unseen: string[] = [];
  const diffs = files.map(({ change: { path, before, after }, old, now }) => {
    const side = (letter: string, text?: string) =>
      text === undefined ? '/dev/null' : printable(`${letter}/${path}`);
    const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`;
    const hunks = structuredPatch('', '', before ?? '', after ?? '', '', '', { context: 3 }).hunks.map(
      (it) => {
        let [oldAt, newAt] = [it.oldStart - 1, it.newStart - 1];
        const removed = new Map<string, string>();
        const lines = it.lines.map((line) => {
          const [sign, real] = [line[0]!, line.slice(1)];
          if (sign === '\\') return line;
          const was = sign === '+' ? real : (old.shown[oldAt++] ?? real);
          const is = sign === '-' ? real : (now.shown[newAt++] ?? real);
          const shown = hide(was === real ? is : was);
          if (sign === '-') removed.set(shown, real);
          if (sign === '+' && (removed.get(shown) ?? real) !== real)
            unseen.push(`${printable(path)}:${newAt}`);
          return sign + shown;
        });
        return `@@ -${range(it.oldStart, it.oldLines)} +${range(it.newStart, it.newLines)} @@\n${lines.join('\n')}\n`;
      },
    );
    return `--- ${side('a', before)}\n+++ ${side('b', after)}\n${hunks.join('')}`;
  });
  return {
    diff: diffs.join(''),
    warnings: unseen.length > 0 ? [`A value that the diff hides changes in ${unseen.join(', ')}.`] : [],
  };
}

async function sideOf(path: string, text = ''): Promise<Side> {
  return { real: text.split('\n'), shown: (await redact(text, languageOf(path, text))).text.split('\n') };
}

/** A secret may be known by its name alone, which the edit may change. One that shows elsewhere is left to show. */
function hiderOf(sides: Side[]): (line: string) => string {
  const visible = sides.map(({ shown }) => shown.join('\n')).join('\n');
  const secrets = sides
    .flatMap(({ real, shown }) =>
      real.flatMap((text, at) => (text === shown[at] ? [] : (hiddenIn(text, shown[at] ?? '') ?? []))),
    )
    .filter(({ value }) => !visible.includes(value))
    .sort((a, b) => b.value.length - a.value.length);
  return (line) => secrets.reduce((text, { marker, value }) => text.replaceAll(value, marker), line);
}
