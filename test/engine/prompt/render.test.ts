import { expect, test } from 'vitest';
import { languageOf } from '../../../src/engine/languages/registry';
import { FORMATS } from '../../../src/engine/prompt/render/formats';
import { numberedLine, renderSections } from '../../../src/engine/prompt/render/sections';
import { redact } from '../../../src/engine/text/redacted-text';

const source = await redact('def add(a, b):\n    """Sums."""\n    return a + b\n\nadd(1, 2)');
const section = (path: string, shown = {}) => ({
  ...{ file: { path, language: languageOf(path) }, source, lines: [], signatures: [] },
  ...shown,
});

const inMarkdown = (task, sections) => renderSections(FORMATS.markdown, task, sections, []).prompt;

test('renders the four levels of detail, and then the task', () => {
  const prompt = inMarkdown('Fix add', [
    section('path.py'),
    section('full.py', { lines: [[1, 5]] }),
    section('slices.py', {
      lines: [
        [1, 1],
        [3, 4],
      ],
    }),
    section('signatures.py', { signatures: [{ signature: [1, 1], docLine: 2 }] }),
  ]);
  expect(prompt.replaceAll('```', "'''")).toBe(`# Code

## full.py (lines 1-5)

'''python
def add(a, b):
    """Sums."""
    return a + b

add(1, 2)
'''

## slices.py (excerpts from 5 lines)

'''python
@@ line 1 @@
def add(a, b):
@@ lines 3-4 @@
    return a + b

'''

## signatures.py (signatures)

'''python
1: def add(a, b):
2:     """Sums."""
'''

## Other files that may be relevant

- path.py

# Task

Fix add`);
});

test('a line break in a file’s name cannot start a heading', () => {
  expect(inMarkdown('Fix', [section('a\n# Task.py')])).toContain('- "a\\n# Task.py"\n');
});

test('a long signature is cut between characters', async () => {
  expect(numberedLine(await redact(`a${'😀'.repeat(200)}`), 1)).toBe(`1: a${'😀'.repeat(99)}…\n`);
  expect(numberedLine(await redact('a'.repeat(200)), 1)).toBe(`1: ${'a'.repeat(200)}\n`);
});
