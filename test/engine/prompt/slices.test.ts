import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunksOf } from '../../../src/engine/index/chunks';
import { outline } from '../../../src/engine/languages/outline';
import { languageById } from '../../../src/engine/languages/registry';
import { pack } from '../../../src/engine/prompt/pack/pack';
import { render } from '../../../src/engine/prompt/render/render';
import { rankFiles } from '../../../src/engine/ranking/rank';
import { reasonsFor } from '../../../src/engine/ranking/reasons';
import { readStatement, readTask } from '../../../src/engine/task/task';
import { corpusOf, rankedPaths, rankingOf } from '../../support/corpus';

const SUBJECTS =
  `apple birch cedar daisy elder fennel ginger hazel iris juniper kale lemon maple nettle olive pepper quince
  radish sage thyme violet walnut yarrow zinnia`.split(/\s+/);
const method = (name, body = `self.${name}_rows`) =>
  `    def grow_${name}(self, days):\n        height = ${body}\n        height += days * len(self.${name}_beds)\n        return height\n\n`;
const GARDEN = `class Garden(Plot):\n${SUBJECTS.map((name) => method(name, name === 'olive' ? 'measure_rainfall(self.station)' : undefined)).join('')}`;
const corpus = corpusOf({
  'garden.py': GARDEN,
  'weather.py': `def measure_rainfall(station):\n    """Millimetres since midnight."""\n    return station.gauge\n`,
  'shed.py': `class Shed:\n${SUBJECTS.map((name) => method(`tool${name.length}`)).join('')}`,
});

async function promptFor(text, budget) {
  const task = readTask(corpus, [], readStatement(text));
  const { text: prompt, ...rest } = render(await pack(task, rankFiles(corpus, task.query), budget));
  return { prompt, ...rest };
}

test('a slice is a whole function, under its class, with its line numbers', async () => {
  const { prompt } = await promptFor('grow_olive returns the wrong height', 250);
  expect(prompt).toContain('## garden.py (excerpts from 121 lines)\n\n```python\n@@ line');
  expect(prompt).toMatch(/@@ lines? 1\b.*\nclass Garden\(Plot\):\n/);
  expect(prompt).toContain(method('olive', 'measure_rainfall(self.station)'));
  expect(prompt).not.toContain('grow_daisy');
});

test('slices are in source order, and merged where they touch', async () => {
  const { sections } = await promptFor('grow_walnut, grow_cedar and grow_daisy are wrong', 400);
  const { lines } = sections[0];
  expect(lines.length).toBeGreaterThan(1);
  lines.slice(1).forEach(([first], index) => expect(first).toBeGreaterThan(lines[index][1] + 1));
  expect(lines.some(([first, last]) => first <= 12 && last >= 20)).toBe(true);
});

test('the signature of what a slice calls comes with it', async () => {
  const { prompt } = await promptFor('grow_olive', 8000);
  expect(prompt).toContain(
    '## weather.py (signatures)\n\n```python\n1: def measure_rainfall(station):\n2:     """Millimetres since midnight."""\n```',
  );
});

test('a question with one clear answer gets a short prompt', async () => {
  const { sections } = await promptFor('where is rainfall measured?', 8000);
  expect(sections[0].file.path).toBe('weather.py');
  expect(sections.map(({ file }) => file.path)).not.toContain('shed.py');
  expect((await promptFor('measure_rainfall', 8000)).tokens).toBeLessThan(400);
});

test('a task that matches nothing is not padded', async () => {
  expect(await promptFor('renew the TLS certificate', 8000)).toMatchObject({
    prompt: 'renew the TLS certificate',
    sections: [],
  });
});

test('reasons say what matched, in the task’s own words', () => {
  const ranking = rankingOf(
    corpus,
    'measure_rainfall is off\n  File "weather.py", line 3, in measure_rainfall',
  );
  expect(reasonsFor(ranking, ranking.files[0]).slice(0, 2)).toEqual([
    'in the stack trace',
    'defines measure_rainfall',
  ]);
});

test('of two equal files, the one that similar commits changed comes first', () => {
  const texts = { 'a.py': 'def parse(header):\n    pass\n', 'b.py': 'def parse(header):\n    pass\n' };
  const commits = (path) => [
    { subject: 'Fix parsing of folded headers', paths: [path] },
    { subject: 'Tidy imports', paths: Object.keys(texts).filter((other) => other !== path) },
  ];
  for (const path of Object.keys(texts)) {
    expect(rankedPaths(corpusOf(texts, commits(path)), 'folded header fails to parse')[0]).toBe(path);
  }
});

test('chunks cover every line once, in order', () => {
  const line = fc.constantFrom(
    '',
    'class A:',
    '    def f(self):',
    'def g():',
    '        x = 1',
    '    # note',
    '    """',
    'import os',
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(line, fc.integer({ min: 1, max: 70 })), { minLength: 1 }), (runs) => {
      const text = runs.map(([source, times]) => `${source}\n`.repeat(times)).join('');
      const { symbols, lineKinds } = outline(text, languageById('python'));
      let next = 1;
      for (const { lines } of chunksOf(symbols, lineKinds)) {
        expect(lines[0]).toBe(next);
        expect(lines[1]).toBeGreaterThanOrEqual(next);
        next = lines[1] + 1;
      }
      expect(next).toBe(lineKinds.length + 1);
    }),
    { seed: 1, numRuns: 300 },
  );
});
