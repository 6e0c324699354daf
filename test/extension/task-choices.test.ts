import { expect, test } from 'vitest';
import { TaskChoices } from '../../src/extension/panel/task-choices';
import { type Draft, NO_SELECTION } from '../../src/protocol';

const TASK = 'Fix the expired coupon that still gives its discount';
const TRACE = `\n${'    at applyCoupon (web/src/cart/cart.ts:31:9)\n'.repeat(20)}`;
const CHOSEN = {
  pin: ['a.ts'],
  exclude: ['b.ts'],
  intent: 'test',
  ignoreConstraints: ['no tests'],
  diff: false,
};

const typing = (start: string, more: string) => [...more].map((_, at) => start + more.slice(0, at + 1));
const erasing = (text: string, left: number) =>
  typing(text.slice(0, left - 1), text.slice(left - 1)).reverse();

function chosenUnder(task: string, laterTasks: string[]) {
  const choices = new TaskChoices();
  let draft: Draft = { task: '', ...NO_SELECTION };
  const edit = (change: Partial<Draft>) => (draft = choices.apply(draft, change));
  for (const change of [{ task, budget: 500 }, CHOSEN, ...laterTasks.map((task) => ({ task }))]) edit(change);
  return { choices, draft, edit };
}

test.each([
  [
    'typed on',
    TASK,
    typing(TASK, ', and log each refusal with the name of the customer and the date of the order'),
  ],
  ['given a stack trace', TASK, [TASK + TRACE]],
  ['rid of its stack trace', TASK + TRACE, [TASK, ...typing(TASK, ' on the last day of any month')]],
  [
    'given another ending',
    TASK,
    [...erasing(TASK, 28), ...typing(TASK.slice(0, 28), 'was taken twice in one order')],
  ],
  ['spelt right', 'Fix isExpierd', ['Fix isExpired']],
  ['put in another order', TASK, ['It still gives its discount: the expired coupon, fix that']],
  ['refined in Chinese', '修复过期优惠券仍然打折的问题', ['修复过期优惠券在月底仍然打折的问题']],
  ['typed after the files were picked', '', ['f', '', ...typing('', TASK)]],
  ['cut and pasted back', TASK, ['', TASK]],
])('choices stay when the task is %s', (_, task, later) => {
  const { draft, choices } = chosenUnder(task, later);
  expect(draft).toMatchObject(CHOSEN);
  expect(choices.setAside).toBe(0);
});

test.each([
  ['pasted over', TASK, ['Fix the shipping fee for overseas addresses']],
  ['typed over', TASK, typing('', 'Fix the shipping fee for overseas addresses')],
  ['erased down to its first word', TASK, [...erasing(TASK, 4), ...typing('Fix ', 'logout in Safari')]],
  ['cleared', TASK, ['']],
  ['one word for another', 'logout', ['receipts']],
  ['replaced in Chinese', '修复过期优惠券仍然打折的问题', ['修复海外地址的运费计算']],
  ['replaced in Russian', 'Исправь просроченный купон в корзине', ['Исправь доставку за границу']],
  ['the second after the files were picked', '', [TASK, 'Explain logout']],
])('choices are put aside when the task is %s', (_, task, later) => {
  const { draft, choices, edit } = chosenUnder(task, later);
  expect(draft).toEqual({ task: later.at(-1), budget: 500, ...NO_SELECTION });
  expect(choices.setAside).toBe(5);
  expect(edit(choices.takeBack(draft))).toMatchObject({ ...CHOSEN, task: later.at(-1) });
  expect(choices.setAside).toBe(0);
});

test('what was chosen since wins over what is brought back', () => {
  const { choices, edit } = chosenUnder(TASK, ['Explain logout']);
  expect(choices.takeBack(edit({ pin: ['b.ts'] }))).toMatchObject({ pin: ['a.ts', 'b.ts'], exclude: [] });
});

test('a task that comes with its own selection keeps it', () => {
  expect(chosenUnder(TASK, []).edit({ task: 'Explain logout', pin: ['c.ts'] }).pin).toEqual(['c.ts']);
});
