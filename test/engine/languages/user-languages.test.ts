import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { outline } from '../../../src/engine/languages/outline';
import { parseSymbols } from '../../../src/engine/languages/parse';
import { languageOf, setUserLanguages } from '../../../src/engine/languages/registry';
import { loadUserLanguages } from '../../../src/engine/languages/user-languages';
import { listing } from './support';

const QUERY = `; files: .sol .solidity
(contract_declaration name: (_) @name) @class
(function_definition name: (_) @name) @function
(event_definition name: (_) @name) @type
`;

const CONTRACT = `/// Holds funds.
contract Bank {
  event Paid(uint amount);

  function pay(uint amount)
    public
  {
    uint fee = 1;
  }
}
`;

let folder: string;
const write = (name: string, content: string) => writeFileSync(join(folder, name), content);
const addGrammar = (name: string) =>
  copyFileSync(
    `node_modules/@repomix/tree-sitter-wasms/out/tree-sitter-${name}.wasm`,
    join(folder, `tree-sitter-${name}.wasm`),
  );
const parseContract = () => parseSymbols(CONTRACT, languageOf('Bank.solidity'));

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'pith-languages-'));
  addGrammar('solidity');
  write('solidity.scm', QUERY);
});

afterEach(() => {
  setUserLanguages([]);
  rmSync(folder, { recursive: true });
});

describe("a user's language", () => {
  it('takes a grammar and a query', async () => {
    expect(languageOf('Bank.solidity').grammar).toBeUndefined();
    expect(loadUserLanguages(folder).warnings).toEqual([]);
    expect(listing(await parseContract())).toEqual([
      'class Bank 1-10, signature 2, doc 1',
      '  type Paid 3, signature 3',
      '  method pay 5-9, signature 5-7',
    ]);
  });

  it('can borrow the patterns of a built-in one', () => {
    write('solidity.scm', `; like: lua\n${QUERY}`);
    loadUserLanguages(folder);
    const { symbols } = outline('-- Pays.\nfunction pay() end\n', languageOf('a.sol'));
    expect(listing(symbols)).toEqual(['function pay 1-2, signature 2, doc 1']);
  });

  it('has a fingerprint that follows its files', () => {
    const { fingerprint } = loadUserLanguages(folder);
    expect(loadUserLanguages(folder).fingerprint).toBe(fingerprint);
    write('solidity.scm', QUERY.replace('@type', '@enum'));
    expect(loadUserLanguages(folder).fingerprint).not.toBe(fingerprint);
  });

  it.each([
    ['solidity.scm', `${QUERY}(no_such_node) @class`, /solidity\.scm.*no_such_node.*Correct it/s],
    [
      'solidity.scm',
      '; files: .solidity\n(contract_declaration) @class',
      /solidity\.scm.*must capture @name/,
    ],
    ['tree-sitter-solidity.wasm', 'not WebAssembly', /tree-sitter-solidity\.wasm.*tree-sitter build/s],
  ])('names a broken %s and the next step', async (name, content, message) => {
    write(name, content);
    loadUserLanguages(folder);
    await expect(parseContract()).rejects.toThrow(message);
    expect(await parseSymbols('func f() {}\n', languageOf('a.go'))).toHaveLength(1);
  });

  it.each([
    [
      'solidity.scm',
      '(contract_declaration) @class',
      /solidity\.scm with a line such as "; files: \.solidity"/,
    ],
    ['solidity.scm', `; like: cobol\n${QUERY}`, /"cobol" is not a built-in language/],
    ['lonely.scm', QUERY, /Add .*lonely\.wasm/],
  ])('warns of an incomplete %s', (name, content, message) => {
    write(name, content);
    expect(loadUserLanguages(folder).warnings).toEqual([expect.stringMatching(message)]);
  });

  it("refuses Swift's grammar", () => {
    addGrammar('swift');
    write('swift.scm', '; files: .swift');
    expect(loadUserLanguages(folder).warnings).toEqual([expect.stringContaining('can abort the process')]);
    expect(languageOf('a.swift').grammar).toBeUndefined();
  });

  it('warns of a missing folder', () => {
    expect(loadUserLanguages(join(folder, 'gone')).warnings).toEqual([
      expect.stringMatching(/gone.*languagesFolder/),
    ]);
  });
});
