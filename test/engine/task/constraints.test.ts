import { describe, expect, test } from 'vitest';
import { readBounds } from '../../../src/engine/task/limits';
import { pith } from '../../support/cli';
import { corpusOf } from '../../support/corpus';
import { makeFolder } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';

const FILES = {
  'app/billing/invoice.py':
    'def round_total(amount):\n    return round(amount, 2)\n\n\ndef send_invoice(order):\n    mail(order.customer)\n    log(order)\n    return order\n',
  'app/billing/migrations/0001_total.py': 'def round_total_column(table):\n    table.alter("total")\n',
  'app/shipping/quote.py': 'def round_total_weight(parcel):\n    return round(parcel.total)\n',
  'tests/test_invoice.py': 'def test_round_total():\n    assert round_total(1.005) == 1.01\n',
};
const corpus = corpusOf(FILES);

test.each([
  ['Explain the totals. No code changes.', [['no-changes', 'No code changes', 0]]],
  ["Find the bug but don't change any code", [['no-changes', "don't change any code", 0]]],
  ['Fix rounding, only in billing/', [['only', 'only in billing/', 2]]],
  ['Fix rounding in the billing folder only.', [['only', 'in the billing folder only', 2]]],
  [
    'Fix rounding. Only touch `app\\billing\\invoice.py` and quote.py.',
    [['only', 'Only touch `app\\billing\\invoice.py` and quote.py', 2]],
  ],
  [
    "Fix rounding; don't change anything outside app/shipping",
    [['only', "don't change anything outside app/shipping", 1]],
  ],
  ['Fix rounding and don’t touch the migrations', [['avoid', 'don’t touch the migrations', 1]]],
  [
    'Rename total without changing the tests, and leave shipping/ alone',
    [
      ['avoid', 'without changing the tests', 1],
      ['avoid', 'leave shipping/ alone', 1],
    ],
  ],
  [
    'Speed it up\n- Do not add dependencies\n- Keep the API backward compatible',
    [
      ['rule', 'Do not add dependencies', 0],
      ['rule', 'Keep the API backward compatible', 0],
    ],
  ],
  ["Don't change the signatures in invoice.py", [['rule', "Don't change the signatures in invoice.py", 0]]],
  ["Fix it. Don't change anything in quote.py", [['avoid', "Don't change anything in quote.py", 1]]],
  [
    "Fix it. Please don't modify the file quote.py for now, thanks",
    [['avoid', "don't modify the file quote.py", 1]],
  ],
  ['Do not make any code changes', [['no-changes', 'Do not make any code changes', 0]]],
  ['Only in shipping/: fix rounding', [['only', 'Only in shipping/', 1]]],
  [
    'Do not modify any files other than quote.py',
    [['only', 'Do not modify any files other than quote.py', 1]],
  ],
  ['Only change quote.py to fix the rounding', [['only', 'Only change quote.py', 1]]],
  ["Don't touch billing/ or the public API", [['avoid', "Don't touch billing/ or the public API", 2]]],
  [
    `Fix it\n${'ERROR do not modify invoice.py\n'.repeat(210)}Don't touch the test files`,
    [['avoid', "Don't touch the test files", 1]],
  ],
])('reads %j', (task, expected) => {
  expect(readBounds(corpus, task).limits.map(({ kind, text, files }) => [kind, text, files.size])).toEqual(
    expected,
  );
});

test.each([
  "The totals don't change after a refund",
  'The crash happens only in billing/',
  'Rounding is wrong, but only in Firefox',
  'It fails without changing anything',
  'Add rounding everywhere, not only in billing/',
  'Validation runs only in billing/, and it should run for shipping too',
  'Every module rounds except quote.py. Fix that',
  'There are no changes in the output',
  "Fix this:\n```\n# don't touch the migrations\n```",
])('finds no constraint in %j', (task) => {
  expect(readBounds(corpus, task).limits).toEqual([]);
});

describe('a prompt', () => {
  const pathsOf = ({ files }) => files.map(({ path }) => path).sort();

  test('obeys the limits, and repeats them word for word', async () => {
    const workspace = open(makeFolder(FILES));
    const free = await promptFor(workspace, 'Fix the round total');
    expect(pathsOf(free)).toEqual(Object.keys(FILES).slice(0, 3));
    expect(free.prompt).not.toContain('Constraints');

    const task = "Fix the round total, only in billing/. Don't touch the migrations!";
    const limited = await promptFor(workspace, task);
    expect(pathsOf(limited)).toEqual(['app/billing/invoice.py']);
    expect(limited.prompt).toContain("```text\n- only in billing/\n- Don't touch the migrations\n```");
    expect(limited.prompt.endsWith(task)).toBe(true);

    const waived = await promptFor(workspace, task, { ignoreConstraints: ["Don't touch the migrations"] });
    expect(pathsOf(waived)).toEqual(Object.keys(FILES).slice(0, 2));
    expect(waived.understood.constraints).toEqual([{ kind: 'only', text: 'only in billing/', files: 2 }]);
  });

  test('still shows a file that the task asks for, and warns of a limit that names nothing', async () => {
    const workspace = open(makeFolder(FILES));
    expect(
      pathsOf(await promptFor(workspace, "Make test_invoice.py pass. Don't change the tests")),
    ).toContain('tests/test_invoice.py');
    expect((await promptFor(workspace, 'Fix rounding, only in biling/')).warnings).toEqual([
      expect.stringContaining('"only in biling/" names nothing'),
    ]);
  });

  test('that is strict has the named file and the named symbol, and no more', async () => {
    const root = makeFolder(FILES);
    const { files } = await promptFor(open(root), 'Fix send_invoice as quote.py does it for the total', {
      strict: true,
    });
    expect(Object.fromEntries(files.map(({ path, lines }) => [path, lines]))).toEqual({
      'app/billing/invoice.py': [[5, 8]],
      'app/shipping/quote.py': [[1, 2]],
    });
    const inFolder = await promptFor(open(root), 'Fix the total, only in shipping/', { strict: true });
    expect(pathsOf(inFolder)).toEqual(['app/shipping/quote.py']);
    const { stdout, stderr } = await pith(['prompt', 'fix the total', '--strict'], { cwd: root });
    expect(stdout).toBe('fix the total');
    expect(stderr).toContain('names no file, folder or symbol');
  });
});
