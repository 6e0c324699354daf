import { describe, expect, test } from 'vitest';
import { readLedger } from '../../../../src/engine/models/ledger';
import { USAGE } from '../../../support/providers';
import { asker, KEY, MODELS, useProviders } from './support';

const NOW = { headers: { 'retry-after': '0' } };

describe.each([
  [
    'openai',
    '/v1/responses',
    { authorization: `Bearer ${KEY}` },
    { model: MODELS.openai, stream: true, store: false, max_output_tokens: 700 },
  ],
  [
    'anthropic',
    '/v1/messages',
    { 'x-api-key': KEY, 'anthropic-version': '2023-06-01' },
    { model: MODELS.anthropic, stream: true, max_tokens: 700 },
  ],
  [
    'google',
    `/v1/models/${MODELS.google}:streamGenerateContent?alt=sse`,
    { 'x-goog-api-key': KEY },
    { generationConfig: { maxOutputTokens: 700 } },
  ],
  [
    'compatible',
    '/v1/chat/completions',
    { authorization: `Bearer ${KEY}` },
    { model: 'llama', stream: true, max_tokens: 700, stream_options: { include_usage: true } },
  ],
])('%s', (type, url, headers, body) => {
  test('gets the prompt, streams its answer, and its usage goes in the ledger', async () => {
    const [server] = await useProviders([type], { maxReplyTokens: 700 });
    const pieces = [];
    const result = await asker()({}, { onText: (text) => pieces.push(text) });
    expect(pieces.filter(Boolean)).toEqual(['Hello, ', 'wörld.']);
    expect(result).toMatchObject({
      answer: 'Hello, wörld.',
      model: MODELS[type],
      usage: { ...USAGE, isReported: true },
    });
    expect(server.requests).toMatchObject([{ url, headers, body }]);
    expect(JSON.stringify(server.requests[0].body)).toContain('export function isExpired');
    expect(result.usd).toBeGreaterThan(0);
    expect((await readLedger()).entries).toMatchObject([
      { model: MODELS[type], inputTokens: 1000, outputTokens: 50, paidUsd: expect.closeTo(result.usd, 8) },
    ]);
  });

  test('is tried again after a 429 and a 503, and not after a refusal, which never shows the key', async () => {
    const [server] = await useProviders([type]);
    const ask = asker();
    server.faults.push({ status: 429, ...NOW }, { status: 503, ...NOW });
    expect((await ask()).answer).toBe('Hello, wörld.');
    server.faults.push({ status: 400, message: `No such model for ${KEY}` });
    await expect(ask()).rejects.toThrow('failed (status 400, No such model for [REDACTED])');
    expect(server.requests).toHaveLength(4);
  });

  test.each(['cut', 'ended', 'error'])('is not taken for done when its stream has %s', async (fault) => {
    const [server] = await useProviders([type]);
    server.faults.push(fault);
    await expect(asker()()).rejects.toThrow('The answer broke off');
    // What it did may be billed.
    expect((await readLedger()).entries[0].paidUsd).toBeGreaterThan(0);
  });

  test('has its connection closed on a cancel', async () => {
    const [server] = await useProviders([type]);
    server.faults.push('hold');
    const cancel = new AbortController();
    await expect(asker()({}, { signal: cancel.signal, onText: () => cancel.abort() })).rejects.toThrow(
      'cancelled',
    );
    await expect.poll(() => server.closed).toBe(1);
    expect(server.requests).toHaveLength(1);
  });
});
