import type { ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { listen } from './models';

export const USAGE = { input: 1000, cachedInput: 400, output: 50 };

const data = (value) => `data: ${JSON.stringify(value)}\n\n`;
const event = (type, value = {}) => `event: ${type}\n${data({ type, ...value })}`;

/** Each vendor's stream, as what opens it, a piece of text, what closes it, and an error within it. */
const WIRES = {
  openai: {
    open:
      event('response.created', { response: { id: 'r', created_at: 1, model: 'm' } }) +
      event('response.output_item.added', { output_index: 0, item: { type: 'message', id: 'm' } }),
    text: (delta) => event('response.output_text.delta', { item_id: 'm', delta }),
    close:
      event('response.output_item.done', { output_index: 0, item: { type: 'message', id: 'm' } }) +
      event('response.completed', {
        response: {
          usage: { input_tokens: 1000, input_tokens_details: { cached_tokens: 400 }, output_tokens: 50 },
        },
      }),
    error: event('error', { sequence_number: 3, code: 'server_error', message: 'Overloaded', param: null }),
  },
  anthropic: {
    open:
      event('message_start', {
        message: {
          id: 'm',
          model: 'm',
          role: 'assistant',
          content: [],
          usage: { input_tokens: 600, cache_read_input_tokens: 400, output_tokens: 1 },
        },
      }) +
      event('content_block_start', { index: 0, content_block: { type: 'text', text: '' } }) +
      event('ping'),
    text: (text) => event('content_block_delta', { index: 0, delta: { type: 'text_delta', text } }),
    close:
      event('content_block_stop', { index: 0 }) +
      event('message_delta', { delta: { stop_reason: 'end_turn' }, usage: { output_tokens: 50 } }) +
      event('message_stop'),
    error: event('error', { error: { type: 'overloaded_error', message: 'Overloaded' } }),
  },
  google: {
    open: '',
    text: (text) => data({ candidates: [{ content: { role: 'model', parts: [{ text }] } }] }),
    close: data({
      candidates: [{ content: { role: 'model', parts: [{ text: '' }] }, finishReason: 'STOP' }],
      usageMetadata: {
        promptTokenCount: 1000,
        cachedContentTokenCount: 400,
        candidatesTokenCount: 30,
        thoughtsTokenCount: 20,
      },
    }),
    error: data({ error: { code: 503, message: 'Overloaded', status: 'UNAVAILABLE' } }),
  },
  compatible: {
    open: data({ choices: [{ index: 0, delta: { role: 'assistant', content: '' } }] }),
    text: (content) => data({ choices: [{ index: 0, delta: { content } }] }),
    close: `${data({ choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] })}${data({ choices: [], usage: { prompt_tokens: 1000, prompt_tokens_details: { cached_tokens: 400 }, completion_tokens: 50 } })}data: [DONE]\n\n`,
    error: data({ error: { message: 'Overloaded', type: 'server_error' } }),
  },
};

const ERRORS = {
  openai: (message) => ({ error: { message, type: 'error', code: null } }),
  anthropic: (message) => ({ type: 'error', error: { type: 'api_error', message } }),
  google: (message, details) => ({ error: { code: 500, message, status: 'INTERNAL', details } }),
  compatible: (message) => ({ error: { message } }),
};

/** `cut` drops the connection, `ended` ends the stream early, and `hold` keeps it open. All after the first piece. */
type Fault =
  | 'cut'
  | 'ended'
  | 'error'
  | 'hold'
  | 'long'
  | { status: number; message?: string; headers?: object; details?: object[] };

/** Answers each request with the next of `faults`, or with `pieces`. `rewrite` edits how a stream closes. */
export async function startProvider(type: keyof typeof WIRES, pieces = ['Hello, ', 'wörld.']) {
  const provider = {
    faults: [] as Fault[],
    requests: [],
    closed: 0,
    pieces,
    rewrite: (close: string) => close,
  };
  const wire = WIRES[type];
  const server = await listen(async (request, response: ServerResponse) => {
    provider.requests.push({
      url: request.url,
      headers: request.headers,
      body: await json(request),
      time: Date.now(),
    });
    response.on('close', () => provider.closed++);
    const fault = provider.faults.shift();
    if (typeof fault === 'object')
      return void response
        .writeHead(fault.status, { 'content-type': 'application/json', ...fault.headers })
        .end(JSON.stringify(ERRORS[type](fault.message ?? 'Refused', fault.details)));
    const [first, ...rest] = provider.pieces.map(wire.text);
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    await new Promise((resolve) => response.write(wire.open + first, resolve));
    if (fault === 'cut') response.socket!.end();
    else if (fault !== 'hold')
      response.end(
        {
          ended: '',
          long: wire.close.replace('"stop"', '"length"'),
          error: wire.error,
          none: rest.join('') + provider.rewrite(wire.close),
        }[fault ?? 'none'],
      );
  });
  return Object.assign(provider, server);
}
