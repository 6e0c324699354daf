import { describe, expect, test } from 'vitest';
import { readLedger } from '../../../../src/engine/models/ledger';
import { billOf, findModel } from '../../../../src/engine/models/models';
import { replyTokensFor, wasTruncated } from '../../../../src/engine/models/providers/limits';
import { countTokens } from '../../../../src/engine/text/tokens/count';
import { fitQuestion } from '../../../../src/operations/ask/fit';
import { followUp, prepareQuestion, rebuildQuestion } from '../../../../src/operations/ask/question';
import { pith } from '../../../support/cli';
import { makeFolder } from '../../../support/folders';
import { open } from '../../../support/workspaces';
import { asker, MODELS, useProviders } from './support';

/** Its prompt takes some 6,000 tokens. */
const LARGE = { task: 'Fix the steps', pin: ['steps.py'] };
const makeLarge = () =>
  makeFolder({
    'steps.py': Array.from(
      { length: 300 },
      (_, at) => `def step_${at}(value):\n    return check(value, ${at}) + load(${at})\n`,
    ).join('\n'),
  });

describe('a reply’s limit', () => {
  test.each([
    ['gpt-6.1-sol', 32_000],
    ['o3', 32_000],
    ['claude-sonnet-5-5', 32_000],
    ['gemini-3.8-flash', 32_000],
    ['gpt-4o', 8000],
    ['claude-sonnet-4-5', 8000],
    ['gemini-2.0-flash', 8000],
  ])('for %s is %i tokens', (id, most) =>
    expect(replyTokensFor(findModel(id), 1000)).toEqual({ least: 8000, most }),
  );

  test.each(['maxUsdPerRequest', 'maxUsdPerDay'])(
    'has the room for reasoning that %s leaves',
    async (cap) => {
      const [server] = await useProviders(['openai'], { [cap]: 0.2 });
      await asker()();
      // At $10 a million, and less the input.
      expect(server.requests[0].body.max_output_tokens).toSatisfy((it) => it > 19_000 && it < 20_000);
    },
  );

  test('that reasoning used up is an error which says so, and is paid once', async () => {
    const [server] = await useProviders(['openai']);
    server.pieces = [''];
    server.rewrite = (stream) =>
      stream
        .replaceAll('response.completed', 'response.incomplete')
        .replace('"usage"', '"incomplete_details":{"reason":"max_output_tokens"},"usage"')
        .replace('"output_tokens":50', '"output_tokens":32000');
    await expect(asker()()).rejects.toThrow(
      /used 32,000 tokens \(\$0\.32\d* in all\) and wrote no answer.*reasoning.*ask\.maxReplyTokens/,
    );
    expect(server.requests).toMatchObject([{ body: { max_output_tokens: 32_000 } }]);
    expect((await readLedger()).entries).toMatchObject([{ outputTokens: 32_000 }]);
  });
});

test('Gemini’s RetryInfo is obeyed: a short delay is waited for, and a long one reported', async () => {
  const [server] = await useProviders(['google']);
  const refusal = (retryDelay) => ({
    status: 429,
    details: [{ '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay }],
  });
  server.faults.push(refusal('1.2s'), refusal('41s'));
  const notices = [];
  await expect(asker()({}, { onNotice: (it) => notices.push(it) })).rejects.toThrow('again in 41 s.');
  expect(notices).toEqual([expect.stringContaining('Trying again in 2 s.')]);
  expect(server.requests).toHaveLength(2);
});

describe('a write to OpenAI’s cache', () => {
  test.each(['openai', 'compatible'])(
    'costs a quarter more in the ledger, by the %s format',
    async (type) => {
      const [server] = await useProviders([type], {}, { model: MODELS.openai });
      server.rewrite = (stream) =>
        stream.replace('"cached_tokens":400', '"cached_tokens":400,"cache_write_tokens":500');
      await asker()();
      const paidUsd = (100 * 2 + 400 * 0.1 + 500 * 2.5 + 50 * 10) / 1e6;
      expect((await readLedger()).entries).toMatchObject([{ paidUsd: expect.closeTo(paidUsd, 8) }]);
    },
  );

  test('is allowed for by the cap', async () => {
    const root = makeLarge();
    const { prompt } = await prepareQuestion(open(root), 'answer', LARGE);
    // Enough for the estimate's margin at $2 a million, and not at $2.50.
    const [server] = await useProviders(['openai'], {
      maxReplyTokens: 16,
      maxUsdPerRequest: (prompt.tokens.prompt * 1.25 * 2.3) / 1e6,
    });
    await expect(asker(root)(LARGE)).rejects.toThrow('over your cap');
    expect(server.requests).toEqual([]);
  });

  test('costs no more for a model that has no such price', () => {
    expect(
      billOf(findModel('gpt-5'), { input: 1000, cachedInput: 0, cacheWrites: 1000, output: 0 }),
    ).toBeCloseTo(0.00125, 8);
  });
});

describe('a server’s context length', () => {
  test.each([
    [8000, 2050, true],
    [4500, 4096, true],
    [4500, 4095, true],
    [8000, 300, true],
    [8000, 7400, false],
    [8000, 9500, false],
    [300, 200, false],
  ])('with %i tokens sent and %i read, cut the prompt: %s', (sent, read, isCut) =>
    expect(wasTruncated(sent, read)).toBe(isCut),
  );

  test('that cut the prompt is reported, with exit code 1', async () => {
    const [server] = await useProviders(['compatible']);
    server.rewrite = (stream) => stream.replace('"prompt_tokens":1000', '"prompt_tokens":2050');
    expect(await pith(['ask', LARGE.task, '--pin', 'steps.py'], { cwd: makeLarge() })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/llama read only 2,050 of about \d,\d+ tokens.*OLLAMA_CONTEXT_LENGTH/),
    });
  });

  test('that is in the settings holds both the question and the reply', async () => {
    const [server] = await useProviders(['compatible'], {}, { contextWindow: 4096 });
    const { warnings } = await asker(makeLarge())(LARGE);
    const { messages, max_tokens } = server.requests[0].body;
    expect(messages[1].content).toContain('def step_0');
    expect(countTokens(messages.map(({ content }) => content).join()) + max_tokens).toBeLessThanOrEqual(4096);
    expect(max_tokens).toBeGreaterThanOrEqual(1024);
    expect(warnings).toContain('Pith left some of the code out, to fit the 3,072 tokens that llama takes.');
  });
});

describe('a model that counts for itself', () => {
  const count = (text) => Math.ceil(text.length / 2);
  const sizeOf = ({ instructions, turns }) => count(instructions + turns.map(({ text }) => text).join(''));
  async function prepare() {
    const workspace = open(makeLarge());
    return {
      question: await prepareQuestion(workspace, 'answer', LARGE),
      fit: (question, room) =>
        fitQuestion(question, { name: 'Wren', room, count }, (...args) =>
          rebuildQuestion(workspace, ...args),
        ),
    };
  }

  test('gets a question that fits as it is, and a follow-up with less code', async () => {
    const { question, fit } = await prepare();
    const room = sizeOf(question) + 10;
    expect(await fit(question, room)).toBe(question);
    const fitted = await fit(await followUp(question, 'word '.repeat(1000), 'Why?'), room);
    expect(sizeOf(fitted)).toBeLessThanOrEqual(room);
    expect(fitted.turns.map(({ text }) => text)).toEqual([
      expect.stringContaining('def step_0'),
      'word '.repeat(1000),
      'Why?',
    ]);
    expect(fitted.prompt.tokens.prompt).toBe(0);
  });

  test('loses the oldest of a chat before any code', async () => {
    const { question, fit } = await prepare();
    const chat = ['old '.repeat(5000), 'Old answer', 'Recent', 'Recent answer'].map((text, at) => ({
      role: at % 2 ? 'assistant' : 'user',
      text,
    }));
    const fitted = await fit({ ...question, turns: [...chat, ...question.turns] }, sizeOf(question) + 100);
    expect(fitted.turns).toEqual([...chat.slice(2), ...question.turns]);
  });

  test('is sent nothing if the task or the conversation alone is too long', async () => {
    const { question, fit } = await prepare();
    await expect(fit(question, count(question.instructions) + 3)).rejects.toThrow('too few for this task');
    await expect(fit(await followUp(question, 'word '.repeat(1000), 'Why?'), 2000)).rejects.toThrow(
      'Wren takes 2,000 tokens, too few for this conversation',
    );
  });
});
