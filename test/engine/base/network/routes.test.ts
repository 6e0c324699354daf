import { expect, test } from 'vitest';
import { proxyFor } from '../../../../src/engine/base/network/proxy';
import { retryAfterOf } from '../../../../src/engine/base/network/retry-after';
import { platformOf } from '../../../../src/engine/base/platform';

const routeOf = (url, env, settings = {}, system = 'linux') =>
  proxyFor(new URL(url), settings, platformOf(system, env, '/'))?.href;

test.each([
  ['https://a.test', { HTTPS_PROXY: 'http://s:1', HTTP_PROXY: 'http://p:2' }, 'http://s:1/'],
  ['http://a.test', { HTTPS_PROXY: 'http://s:1', HTTP_PROXY: 'http://p:2' }, 'http://p:2/'],
  ['http://a.test', { HTTPS_PROXY: 'http://s:1' }, undefined],
  ['https://a.test', { HTTPS_PROXY: '', HTTP_PROXY: 'p:2' }, 'http://p:2/'],
  ['https://a.test', { HTTPS_PROXY: 'http://s:1', https_proxy: 'http://lower:1' }, 'http://lower:1/'],
  ['https://a.test', { ALL_PROXY: 'socks5h://s:1' }, 'socks5://s:1'],
  ['http://localhost:11434', { HTTP_PROXY: 'http://p:2' }, undefined],
  ['http://[::1]:11434', { HTTP_PROXY: 'not an address' }, undefined],
])('%s with %j goes through %s', (url, env, proxy) => expect(routeOf(url, env)).toBe(proxy));

test.each([
  ['*', 'https://a.test', true],
  ['b.test, A.test', 'https://api.a.test', true],
  ['.a.test', 'https://a.test', true],
  ['*.a.test', 'https://api.a.test', true],
  ['a.test,', 'https://nota.test', false],
  ['a.test:443', 'https://a.test', true],
  ['a.test:8443', 'https://a.test', false],
  ['192.0.2.0/24', 'https://192.0.2.7', true],
  ['192.0.2.0/24,nonsense/x', 'https://198.51.100.7', false],
  ['2.7', 'https://192.0.2.7', false],
  ['2001:db8::1', 'https://[2001:db8::1]', true],
  ['[2001:db8::1]:443', 'https://[2001:db8::1]', true],
])('NO_PROXY=%s exempts %s: %s', (NO_PROXY, url, isExempt) =>
  expect(routeOf(url, { HTTPS_PROXY: 'http://p:1', NO_PROXY })).toBe(isExempt ? undefined : 'http://p:1/'),
);

test('the editor’s settings go before the environment, whose case Windows ignores', () => {
  const env = { Https_Proxy: 'http://env:1', No_Proxy: 'a.test' };
  const settings = { proxy: 'http://editor:1', noProxy: ['b.test'] };
  expect(routeOf('https://b.test', env, {}, 'win32')).toBe('http://env:1/');
  expect(routeOf('https://a.test', env, settings, 'win32')).toBe('http://editor:1/');
  expect(routeOf('https://b.test', env, settings, 'win32')).toBeUndefined();
});

test('a wait is read from Retry-After, or else from Google’s RetryInfo', () => {
  const details = [
    { '@type': 'other' },
    { '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay: '1.5s' },
  ];
  const body = JSON.stringify({ error: { details } });
  expect([body, `[${body}]`, '<html>', 'null'].map((it) => retryAfterOf(null, it))).toEqual([
    1500,
    1500,
    undefined,
    undefined,
  ]);
  expect(retryAfterOf('7', body)).toBe(7000);
});
