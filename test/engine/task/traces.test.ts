import { expect, test } from 'vitest';
import { classifyTask } from '../../../src/engine/task/classify';
import { namedIn } from '../../../src/engine/task/named';
import { readQuery } from '../../../src/engine/task/query';
import { corpusOf } from '../../support/corpus';

const PATHS =
  `shop/cart.py shop/tax.py web/cart.ts web/größe.ts src/com/acme/Cart.java src/com/acme/CartTest.java
  src/main/kotlin/Till.kt src/com/acme/Tax.scala pkg/cart.go pkg/cart_test.go src/cart.rs lib/cart.rb Shop/Cart.cs
  app/Cart.php src/cart.c src/cart.cpp lib/cart.dart lib/cart.ex lua/cart.lua bin/cart.sh lib/Cart.pm
  Sources/Shop/Model/Cart.swift src/Cart.hs src/cart.erl bin/cart.ps1`.split(/\s+/);
const corpus = corpusOf(Object.fromEntries(PATHS.map((path) => [path, 'package com.acme\n'.repeat(20)])));

// prettier-ignore
const TRACES: [runtime: string, trace: string, innermost: string][] = [
  ['Rust', "thread 'main' (1171) panicked at src/cart.rs:12:34:\nindex out of bounds", 'src/cart.rs:12'],
  ['a Rust backtrace', 'stack backtrace:\n   5: shop::cart::total::{{closure}}\n             at ./src/cart.rs:12:34', 'src/cart.rs:12 total'],
  ['cargo test', "test cart::sums ... FAILED\nthread 'cart::sums' panicked at src/cart.rs:12:9:", 'src/cart.rs:12'],
  ['rustc', 'error[E0308]: mismatched types\n  --> src/cart.rs:12:5', 'src/cart.rs:12'],
  ['Node', 'Error: no such coupon\n    at async Cart.total (/srv/web/cart.ts:12:5)', 'web/cart.ts:12 total'],
  ['a lone Node frame', '    at get total [as total] (file:///srv/web/cart.ts:12:5)', 'web/cart.ts:12 total'],
  ['Node in colour', 'boom\n    at total \x1b[90m(file:///srv/\x1b[39mweb/cart.ts:12:63\x1b[90m)\x1b[39m', 'web/cart.ts:12 total'],
  ['an encoded address', 'boom\n    at total (file:///srv/web/gr%C3%B6%C3%9Fe.ts:12:5)', 'web/größe.ts:12 total'],
  ['Vite', 'boom\n    at total (http://localhost:5173/web/cart.ts?t=1712:12:5)', 'web/cart.ts:12 total'],
  ['Vitest', ' FAIL  a > b\n \x1b[36m❯\x1b[39m Cart.total web/cart.ts:\x1b[2m12:5\x1b[22m', 'web/cart.ts:12 total'],
  ['tsc in colour', '\x1b[96mweb/cart.ts\x1b[0m:\x1b[93m12\x1b[0m:\x1b[93m5\x1b[0m - \x1b[91merror\x1b[0m TS2322: no', 'web/cart.ts:12'],
  ['pytest in colour', 'E   oops\n\x1b[1m\x1b[31mshop/cart.py\x1b[0m:12: IndexError', 'shop/cart.py:12'],
  ['colours without their escape', 'E   oops\n[1m[31mshop/cart.py[0m:12: IndexError', 'shop/cart.py:12'],
  ['colours as text', 'E   oops\n^[[31mshop/cart.py\\u001b[0m:12: IndexError', 'shop/cart.py:12'],
  ['faulthandler', 'Thread 1 (most recent call first):\n  File "shop/cart.py", line 12 in total\n  File "shop/tax.py", line 3 in rate', 'shop/cart.py:12 total'],
  ['Go', 'goroutine 19 [running]:\nshop/pkg.(*Cart).Total(...)\n\t/home/dev/pkg/cart.go:12 +0x1d', 'pkg/cart.go:12 Total'],
  ['go test', '--- FAIL: TestSum (0.00s)\n    cart_test.go:12: got 1', 'pkg/cart_test.go:12'],
  ['Java', 'java.security.AccessControlException: denied\n\tat app//com.acme.Cart.lambda$total$0(Cart.java:12)', 'src/com/acme/Cart.java:12 total'],
  ['Surefire', '[ERROR] Failures:\n[ERROR]   CartTest.sums:12 expected: <1> but was: <2>', 'src/com/acme/CartTest.java:12 sums'],
  ['Maven', '[ERROR] /w/src/com/acme/Cart.java:[12,5] cannot find symbol', 'src/com/acme/Cart.java:12'],
  ['Kotlin', 'boom\n\tat com.acme.Till.adds an item(Till.kt:12)', 'src/main/kotlin/Till.kt:12 adds an item'],
  ['Scala', 'boom\n\tat com.acme.Tax$.$anonfun$rate$1(Tax.scala:12)', 'src/com/acme/Tax.scala:12 rate'],
  ['async .NET', 'boom\n   at Shop.Cart.<Total>d__2.MoveNext() in C:\\a b\\Shop\\Cart.cs:line 12', 'Shop/Cart.cs:12 Total'],
  ['German .NET', 'Fehler\n   bei Shop.Cart.Total(Int32 n) in C:\\Shop\\Cart.cs:Zeile 12.', 'Shop/Cart.cs:12 Total'],
  ['French .NET', 'Erreur\n   à Shop.Cart.Total() dans C:\\Shop\\Cart.cs:ligne 12', 'Shop/Cart.cs:12 Total'],
  ['Russian .NET', 'Ошибка\n   в Shop.Cart.Total() в C:\\Shop\\Cart.cs:строка 12', 'Shop/Cart.cs:12 Total'],
  ['Chinese .NET', '错误\n   在 Shop.Cart.Total() 位置 C:\\Shop\\Cart.cs:行号 12', 'Shop/Cart.cs:12 Total'],
  ['MSBuild', 'Shop\\Cart.cs(12,5): error CS0103: no such name', 'Shop/Cart.cs:12'],
  ['Ruby', "lib/cart.rb:12:in 'block (2 levels) in Cart#total': oops (RuntimeError)", 'lib/cart.rb:12 total'],
  ['RSpec', "  Failure/Error: cart.total\n     # ./lib/cart.rb:12:in `total'", 'lib/cart.rb:12 total'],
  ['PHP', 'PHP Fatal error:  Uncaught Error: no in /w/app/Cart.php on line 12', 'app/Cart.php:12'],
  ['assert', "c: src/cart.c:12: total: Assertion `n' failed.", 'src/cart.c:12'],
  ['gdb', 'SIGSEGV\n#0  total (n=1) at src/cart.c:12', 'src/cart.c:12 total'],
  ['Valgrind', '==7== Invalid read\n==7==    at 0x1091: total (cart.c:12)', 'src/cart.c:12 total'],
  ['GoogleTest', 'src/cart.cpp:12: Failure\nExpected equality', 'src/cart.cpp:12'],
  ['make', 'make: *** [all] Error 1\nsrc/cart.c:12:9: error: expected expression', 'src/cart.c:12'],
  ['Dart', 'Unhandled exception:\n#0      Cart.total (package:shop/cart.dart:12:5)', 'lib/cart.dart:12 total'],
  ['dart test', '00:01 +0 -1: sums [E]\n  package:shop/cart.dart 12:5  Cart.total', 'lib/cart.dart:12 total'],
  ['Elixir', '** (ArithmeticError) bad argument\n    (shop 0.1.0) lib/cart.ex:12: Shop.Cart.total/1', 'lib/cart.ex:12 total'],
  ['Lua', "stack traceback:\n\t./lua/cart.lua:12: in function 'cart.total'", 'lua/cart.lua:12 total'],
  ['Bash', 'bin/cart.sh: line 12: nope: command not found', 'bin/cart.sh:12'],
  ['German Bash', 'bin/cart.sh: Zeile 12: nope: Kommando nicht gefunden.', 'bin/cart.sh:12'],
  ['Perl', 'no coupon at lib/Cart.pm line 12.', 'lib/Cart.pm:12'],
  ['Haskell', 'Prelude.head: empty list\nCallStack (from HasCallStack):\n  error, called at src/Cart.hs:12:7 in main:Cart', 'src/Cart.hs:12'],
  ['Erlang', '** exception error: no match\n     in function  cart:total/1 (src/cart.erl, line 12)', 'src/cart.erl:12 total'],
  ['PowerShell', 'No such item\nAt C:\\shop\\bin\\cart.ps1:12 char:7', 'bin/cart.ps1:12'],
  ['Swift', 'Shop/Cart.swift:12: Fatal error: Index out of range', 'Sources/Shop/Model/Cart.swift:12'],
];

test.each(TRACES)('the output of %s is a fault, with its innermost frame', (_, trace, innermost) => {
  const [frame] = namedIn(corpus, readQuery(corpus, trace)).frames;
  expect(`${frame?.file.path}:${frame?.line} ${frame?.symbol ?? ''}`.trim()).toBe(innermost);
  expect(classifyTask(trace).intent).toBe('debug');
});

test.each([
  ['Add a test for this\n    at total (web/cart.ts:12:5)', 'test'],
  ['Explain this: thread main panicked at src/cart.rs:12:5', 'explain'],
  ['Add a discount at web/cart.ts:12', 'feature'],
  ['web/cart.ts:12 needs a discount', 'feature'],
  ['Rename the variable in cart.py line 12', 'refactor'],
  ['## Task\nRename total', 'refactor'],
  ['Goal: document total', 'docs'],
])('the user’s own words decide: %j is %s', (task, intent) => {
  expect(classifyTask(task).intent).toBe(intent);
});
