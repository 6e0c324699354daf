import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../../src/engine/files/read/decode';
import { makeFolder } from '../../support/folders';
import { open, promptFor } from '../../support/workspaces';

const code = (comment: string) => `import os\n\n\ndef greet(name):\n    # ${comment}\n    return name\n`;

test.each([
  ['utf8', 'A literal \ufffd stays'],
  ['utf16le', 'Grüße 😀'],
  ['utf16be', 'Grüße 😀'],
  ['windows-1252', 'Le café coûte 5 € – “déjà” payé'],
  ['windows-1252', 'Größe'],
  ['windows-1252', 'Configuração'],
  ['windows-1252', '© Acme'],
  ['shift_jis', 'ユーザーに挨拶を返す'],
  ['shift_jis', '設定を読み込む'],
  ['shift_jis', 'ログイン'],
  ['euc-jp', 'ユーザーに挨拶を返す'],
  ['gbk', '向用户返回问候语'],
  ['gbk', '读取配置文件'],
  ['big5', '向使用者傳回問候語'],
  ['euc-kr', '사용자에게 인사말을 돌려준다'],
  ['euc-kr', '설정 읽기'],
  ['windows-1251', 'Возвращает приветствие'],
  ['koi8-r', 'Возвращает приветствие'],
])('reads %s with no mark: %s', async (encoding, comment) => {
  expect(await decodeText(iconv.encode(code(comment), encoding))).toBe(code(comment));
});

test.each([
  ['iso-8859-2', '# -*- coding: iso-8859-2 -*-\n# Łódź\n'],
  ['windows-1253', '<?xml version="1.0" encoding="windows-1253"?>\n<a>Αθήνα</a>\n'],
  ['windows-1252', '# coding: utf-8\n# café\n'],
  ['windows-1252', '# coding: ascii\n# café\n'],
  ['windows-1252', 'encoding: base64\nname: café\n'],
])('reads %s that declares %j', async (encoding, text) => {
  expect(await decodeText(iconv.encode(text, encoding))).toBe(text);
});

test.each(['\ufeffé', 'é è à ù'])('a stray byte after %j in UTF-8 costs one character', async (text) => {
  const bytes = Buffer.concat([Buffer.from(`${text} `), Buffer.of(0xff)]);
  expect(await decodeText(bytes)).toBe(`${text.replace('\ufeff', '')} \ufffd`);
});

test('takes binary data for no text', async () => {
  const noise = Buffer.from(Array.from({ length: 4000 }, (_, n) => 1 + ((n * n + 7 * n) % 255)));
  expect(await decodeText(noise)).toBeUndefined();
  expect(
    await decodeText(Buffer.from(Uint16Array.from({ length: 200 }, (_, n) => n).buffer)),
  ).toBeUndefined();
});

describe('the prompt is that of a clean UTF-8 file', () => {
  const filler = Array.from(
    { length: 60 },
    (_, n) => `def other${n}(value):\n    return value + ${n}\n\n\n`,
  ).join('');
  const resultFor = async (content: string | Buffer) => {
    const { prompt, files } = await promptFor(open(makeFolder({ 'a.py': content })), 'Fix greet', {
      budget: 150,
    });
    return { prompt, files };
  };

  test.each([
    ['a BOM and CRLF', 'café', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR and no final newline', 'café', (text) => text.trimEnd().replaceAll('\n', '\r')],
    ['UTF-16', 'café', (text) => iconv.encode(text, 'utf16be', { addBOM: true })],
    ['UTF-32', 'café', (text) => iconv.encode(text, 'utf32le', { addBOM: true })],
    ['Shift-JIS', '挨拶を表示する', (text) => iconv.encode(text, 'shift_jis')],
  ])('with %s', async (_, comment, save) => {
    const text = filler + code(comment);
    const clean = await resultFor(text);
    expect(clean.prompt).toContain(`# ${comment}\n`);
    expect(await resultFor(save(text))).toEqual(clean);
  });
});
