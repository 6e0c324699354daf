import { describe, expect, test } from 'vitest';
import { weighNeeds } from '../../../src/engine/ranking/needs';
import { verbOf } from '../../../src/engine/task/verbs';
import { corpusOf, rankingOf } from '../../support/corpus';

const body = (name: string, line = 'total += step(input);') =>
  `int ${name}(struct job *input) {\n  int total = 0;\n  ${line}\n  return total;\n}\n\n`;
const others = (prefix: string) =>
  ['one', 'two', 'three', 'four'].map((it) => body(`${prefix}_${it}`)).join('');

const corpus = corpusOf({
  'unix/pipe.c': [
    others('first'),
    body('pipe_bind', 'total += clamp_length(input); /* the abstract socket name is too long */'),
    others('second'),
    body('clamp_length'),
    others('third'),
    body('start_server', 'total += pipe_bind(input);'),
    others('fourth'),
  ].join(''),
  'win/pipe.c': others('win') + body('pipe_bind') + others('more'),
});

async function chances() {
  const files = await weighNeeds(
    rankingOf(corpus, 'Reject an abstract socket name that is too long in bind'),
    8,
  );
  return (path: string, name: string) => {
    const { layout, chances } = files.find(({ file }) => file.path === path);
    return chances[layout.chunks.findIndex(({ symbol }) => layout.symbols[symbol]?.name === name)];
  };
}

describe('given the likeliest passage', () => {
  test.each([
    ['the function that it calls', 'unix/pipe.c', 'clamp_length', 'third_two'],
    ['its twin on another platform', 'win/pipe.c', 'pipe_bind', 'more_two'],
    ['its caller', 'unix/pipe.c', 'start_server', 'fourth_two'],
  ])('%s is likelier than an unrelated neighbour', async (_, path, tied, neighbour) => {
    const chanceOf = await chances();
    expect(chanceOf(path, tied)).toBeGreaterThan(2 * chanceOf(path, neighbour));
    expect(chanceOf('unix/pipe.c', 'pipe_bind')).toBeGreaterThan(chanceOf(path, tied));
  });
});

test.each([
  ['Use a monotonic clock', 'sweep'],
  ['Added retries', 'add'],
  ['correctly handle empty input', 'fix'],
  ['please prefer the cache', 'other'],
  ['apply the limit to uploads', 'other'],
  ['validation of headers', undefined],
  ['handler for uploads', undefined],
  ['update', undefined],
])('"%s" begins with a verb of the kind %s', (task, verb) => expect(verbOf(task)).toBe(verb));
