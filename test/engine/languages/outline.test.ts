import { describe, expect, it } from 'vitest';
import { outline } from '../../../src/engine/languages/outline';
import { languageOf } from '../../../src/engine/languages/registry';
import { EXPECTED_SYMBOLS } from './expected-symbols';
import { listing, sample } from './support';

const symbolsOf = (path: string, text: string) => outline(text, languageOf(path)).symbols;

describe('symbols', () => {
  it.each(Object.entries(EXPECTED_SYMBOLS))('of %s', (name, expected) => {
    expect(listing(symbolsOf(name, sample(name)))).toEqual(expected);
  });

  it.each([
    ['a.m', '@interface Shop\n@end\n\n- (void)open {\n}\n', ['Shop 1-1', 'open 4-5']],
    ['a.groovy', 'def build(x) {\n  run(x)\n}\nbuild(1)\n', ['build 1-3']],
    ['a.zig', 'pub const Pool = struct {\n    fn get() void {}\n};\n', ['Pool 1-3', 'get 2-2']],
    ['a.pl', 'sub greet {\n  print $#list;\n}\n', ['greet 1-3']],
    ['a.r', 'fit.model <- function(x) {\n  x\n}\n', ['fit.model 1-3']],
    ['a.jl', 'function push!(x)\n  x\nend\n', ['push! 1-3']],
    ['a.hs', 'size :: [a] -> Int\nsize [] = 0\nsize _ = 1\n\ndata Tree = Leaf\n', ['size 1-3', 'Tree 5-5']],
    ['a.clj', '(defn add-one [x]\n  (inc x))\n', ['add-one 1-2']],
    ['a.ps1', 'Function Get-Item {\n  1\n}\n', ['Get-Item 1-3']],
    ['a.sol', 'contract Bank {\n  function pay() {}\n}\n', ['Bank 1-3', 'pay 2-2']],
    ['Makefile', 'CC := cc\nbuild: deps\n\t$(CC) a.c\n', ['CC 1-1', 'build 2-3']],
    ['a.cmake', 'function(add_tool)\n  set(a 1)\nendfunction()\n', ['add_tool 1-3']],
  ])('of %s', (path, text, expected) => {
    expect(symbolsOf(path, text).map(({ name, lines }) => `${name} ${lines.join('-')}`)).toEqual(expected);
  });

  it('keep a missing brace from spoiling the next definition', () => {
    const text = 'class A {\n  void a() {\n    if (x) {\n  }\n  void b() {\n  }\n}\nclass B {}\n';
    expect(listing(symbolsOf('A.java', text))).toEqual([
      'class A 1-7, signature 1',
      '  method a 2-4, signature 2',
      '  method b 5-6, signature 5',
      'class B 8, signature 8',
    ]);
  });

  it('follow brackets where the indentation is wrong', () => {
    const text = 'class A {\n    void a() {\n    run();\n  }\n     void b();\n}\n';
    expect(listing(symbolsOf('A.java', text))).toEqual([
      'class A 1-6, signature 1',
      '  method a 2-4, signature 2',
      '  method b 5, signature 5',
    ]);
  });

  it('are bounded in a large data file', () => {
    const keys = Array.from({ length: 1000 }, (_, index) => `key${index}:\n  child: 1\n`);
    const symbols = symbolsOf('big.yaml', keys.join(''));
    expect(symbols).toHaveLength(200);
    expect(symbols.at(-1)).toMatchObject({ name: 'key199', parent: -1 });
  });
});

describe('line kinds', () => {
  // Blank, code, comment and import.
  const kindsOf = (path: string, text: string) =>
    Array.from(outline(text, languageOf(path)).lineKinds, (kind) => '_c#i'[kind]).join('');

  it.each([
    ['a.py', '"""Doc.\n\nMore."""\nfrom a import (\n  b,\n)\nx = """\n# text\n"""  # why\n', '#_#iiiccc'],
    ['a.ts', 'import {\n  a,\n} from "a";\n/* a\n b */ run();\n// c\nimport("b");\n"//"', 'iii#c#cc'],
    ['a.js', 'const a = require("a");\nconst b = /[/*]/;\nrun();\n', 'icc'],
    ['a.c', '#include <a.h>\n#define A "/*"\nint a;\n', 'icc'],
    ['a.go', 'import (\n\t"a"\n\n\t// why\n\t"b"\n)\n', 'ii_#ii'],
    ['a.rs', "use a::{\n  b,\n};\nfn f<'a>() {} /* a\nb */\n", 'iiic#'],
    ['a.sh', '# why\necho $# a#b\n', '#c'],
    ['a.vue', '<!-- a -->\n<p/>\n<script>\nimport a from "a"\n// b\n</script>', '#cci#c'],
    ['a.txt', '# a\n \nb', 'c_c'],
    ['a.txt', '', ''],
  ])('of %s', (path, text, expected) => {
    expect(kindsOf(path, text)).toBe(expected);
  });
});
