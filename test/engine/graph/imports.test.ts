import { describe, expect, test } from 'vitest';
import { importGraphOf } from '../../../src/engine/graph/import-graph';
import { corpusOf } from '../../support/corpus';
import { edgesIn, importsOf, lines, workspaceOf } from './support';

const json = JSON.stringify;
const VALUE = 'export const value = 1;\n';

describe('JavaScript and TypeScript', () => {
  test('every form of import, and none from a comment or a string', async () => {
    const edges = await edgesIn(
      workspaceOf({
        'main.ts': lines(
          "import first, { a, b as c } from './a.js'",
          "import type { Shape } from './folder'",
          "export * as all from './b'",
          "const { d } = require('./c.cjs');",
          "const later = () => import('./view');",
          "// import './unused';",
          'const text = `import "./unused"`;',
        ),
        ...Object.fromEntries(
          ['a.ts', 'b.ts', 'c.cjs', 'view.tsx', 'folder/index.ts', 'unused.ts'].map((it) => [it, VALUE]),
        ),
      }),
    );
    expect(edges).toMatchObject([
      { target: { path: 'a.ts' }, line: 1, names: ['default', 'a', 'b'], isTypeOnly: false },
      { target: { path: 'folder/index.ts' }, line: 2, names: ['Shape'], isTypeOnly: true },
      { target: { path: 'b.ts' }, line: 3, names: ['*'], isReExport: true },
      { target: { path: 'c.cjs' }, line: 4, names: ['d'], isDeferred: false },
      { target: { path: 'view.tsx' }, line: 5, isDeferred: true },
    ]);
  });

  test('paths and baseUrl, through configs that extend each other', async () => {
    expect(
      await importsOf('app/main.ts', {
        'base.json': `{ // shared\n "extends": "./app/tsconfig.json", "compilerOptions": { "baseUrl": ".", "paths": { "@x/*": ["none/*", "lib/*"], "@x/deep/*": ["other/*"] }, } }`,
        'app/tsconfig.json': json({ extends: '../base' }),
        'app/main.ts': lines("import '@x/a';", "import '@x/deep/a';", "import 'lib/b';", "import 'react';"),
        'lib/a.ts': VALUE,
        'lib/b.ts': VALUE,
        'lib/deep/a.ts': VALUE,
        'other/a.ts': VALUE,
      }),
    ).toEqual(['lib/a.ts', 'other/a.ts', 'lib/b.ts']);
  });

  test('workspace packages lead to their source, and any other package only by name', async () => {
    expect(
      await importsOf('apps/web/main.ts', {
        'package.json': '{}',
        'pnpm-workspace.yaml': 'packages:\n  - apps/*\n  - packages/*\n',
        'apps/web/package.json': json({ name: 'web', imports: { '#db': './db.js' } }),
        'apps/web/main.ts': lines(
          "import '@shop/ui';",
          "import '@shop/ui/icons/cart';",
          "import '#db';",
          "import 'stray';",
        ),
        'apps/web/db.ts': VALUE,
        'packages/ui/package.json': json({
          name: '@shop/ui',
          exports: { '.': { import: './dist/index.js' }, './icons/*': './src/svg/*.ts' },
        }),
        'packages/ui/src/index.ts': VALUE,
        'packages/ui/src/svg/cart.ts': VALUE,
        'tools/package.json': json({ name: 'stray', main: 'run.js' }),
        'tools/run.js': VALUE,
      }),
    ).toEqual(['packages/ui/src/index.ts', 'packages/ui/src/svg/cart.ts', 'apps/web/db.ts', 'tools/run.js?']);
  });

  test('the script of a component, with an alias that no config declares', async () => {
    expect(
      await importsOf('src/App.vue', {
        'src/App.vue': lines(
          "<template>import './a'</template>",
          '<script setup>',
          "import Card from '@/Card.svelte'",
          '</script>',
        ),
        'src/Card.svelte': '<p>card</p>\n',
        'src/a.ts': VALUE,
      }),
    ).toEqual(['src/Card.svelte?']);
  });
});

test('Python: a src layout, submodules, relative imports and their traits', async () => {
  const edges = await edgesIn(
    workspaceOf({
      'src/shop/__init__.py': 'from .total import total\n',
      'src/shop/total.py': 'def total(): pass\n',
      'src/shop/types.py': 'X = 1\n',
      'src/shop/cart.py': lines(
        'import types',
        'from shop import (',
        '    total,  # the function',
        ')',
        'if TYPE_CHECKING:',
        '    from . import types as own',
        'def f():',
        '    """import shop.types"""',
        '    from .total import total',
      ),
      'tests/test_cart.py': 'import shop.cart as cart\n',
    }),
  );
  expect(edges.slice(1)).toMatchObject([
    { target: { path: 'src/shop/__init__.py' }, lines: [2, 4], names: ['total'] },
    { target: { path: 'src/shop/types.py' }, line: 6, isTypeOnly: true },
    { target: { path: 'src/shop/total.py' }, line: 9, isTypeOnly: false, isDeferred: true },
    { source: { path: 'tests/test_cart.py' }, target: { path: 'src/shop/cart.py' }, isByName: false },
  ]);
});

test('Go: only the files of a package that define what is used', async () => {
  expect(
    await importsOf('cmd/main.go', {
      'go.mod': 'module example.com/shop\n',
      'cmd/main.go': lines(
        'package main',
        'import (',
        '\t"fmt"',
        '\t"example.com/shop/cart/v2"',
        ')',
        'func main() { fmt.Println(cart.New(), flags) }',
      ),
      'cmd/flags.go': 'package main\nvar flags = 1\n',
      'cart/v2/new.go': 'package cart\nfunc New() int { return 1 }\n',
      'cart/v2/other.go': 'package cart\nfunc Other() {}\n',
    }),
  ).toEqual(['cart/v2/new.go', 'cmd/flags.go']);
});

test('Rust: mod, use trees, inline modules and workspace crates', async () => {
  expect(
    await importsOf('app/src/net/mod.rs', {
      'app/Cargo.toml':
        '[package]\nname = "app"\n[dependencies]\nbase = { package = "shop-core", path = "../core" }\n',
      'app/src/main.rs': 'mod net;\nmod util;\n',
      'app/src/util.rs': 'pub fn help() {}\n',
      'app/src/net/mod.rs': lines(
        '#[path = "unix.rs"]',
        'mod sys;',
        'use {super::util::help, std::fmt};',
        'use base::money::{self, Cents};',
        'mod tests { use super::*; }',
      ),
      'app/src/net/unix.rs': 'pub fn open() {}\n',
      'core/Cargo.toml': '[package]\nname = "shop-core"\n',
      'core/src/lib.rs': 'pub mod money;\n',
      'core/src/money.rs': 'pub struct Cents;\n',
    }),
  ).toEqual(['app/src/net/unix.rs', 'app/src/util.rs', 'core/src/money.rs']);
});

test('Java and Kotlin: single, static and wildcard imports, and the own package', async () => {
  expect(
    await importsOf('App.java', {
      'App.java': lines(
        'package app;',
        'import static a.Money.round;',
        'import b.*;',
        'class App { Cart cart; Local local; }',
      ),
      'Local.java': 'package app;\nclass Local {}\n',
      'a/Money.java': 'package a;\nclass Money {}\n',
      'a/Cart.java': 'package a;\nclass Cart {}\n',
      'b/Carts.kt': 'package b\nclass Cart\n',
      'b/Idle.kt': 'package b\nclass Idle\n',
    }),
  ).toEqual(['a/Money.java', 'b/Carts.kt', 'Local.java']);
});

test('C#: usings, global usings and enclosing namespaces', async () => {
  const type = (namespace: string, name: string) => `namespace ${namespace};\npublic class ${name} {}\n`;
  expect(
    await importsOf('App.cs', {
      'App.cs': lines(
        'using Shop.Data;',
        'namespace Shop.Web {',
        '  class App {',
        '    Store a;',
        '    Money b;',
        '    Log c;',
        '    Hidden d;',
        '  }',
        '}',
      ),
      'Usings.cs': 'global using Tools;\n',
      'Store.cs': type('Shop.Data', 'Store'),
      'Money.cs': type('Shop', 'Money'),
      'Log.cs': type('Tools', 'Log'),
      'Hidden.cs': type('Other', 'Hidden'),
    }),
  ).toEqual(['Store.cs', 'Money.cs', 'Log.cs']);
});

test('C: beside the file, on a usual include path, or by name', async () => {
  expect(
    await importsOf('src/main.c', {
      'src/main.c': lines(
        '#include "own.h"',
        '#include <shop/api.h>',
        '#include "far.h"',
        '#include <time.h>',
      ),
      ...Object.fromEntries(
        ['src/own.h', 'include/shop/api.h', 'deps/far.h', 'src/time.h'].map((it) => [it, 'int x;\n']),
      ),
    }),
  ).toEqual(['src/own.h', 'include/shop/api.h', 'deps/far.h?']);
});

test('PHP: use, group use and require', async () => {
  expect(
    await importsOf('app.php', {
      'app.php': lines(
        '<?php',
        'namespace App;',
        'use Shop\\Model\\{Cart, User as Buyer};',
        "require_once __DIR__ . '/boot.php';",
      ),
      'boot.php': '<?php\n',
      'Cart.php': '<?php\nnamespace Shop\\Model;\nclass Cart {}\n',
      'User.php': '<?php\nnamespace Shop\\Model;\nclass User {}\n',
    }),
  ).toEqual(['Cart.php', 'User.php', 'boot.php']);
});

test('Ruby: require, require_relative and autoloaded constants', async () => {
  expect(
    await importsOf('app/main.rb', {
      'app/main.rb': lines(
        "require 'shop/cart'",
        "require_relative 'boot'",
        "require 'json'",
        'UserMailer.deliver',
      ),
      'app/boot.rb': 'puts 1\n',
      'app/mailers/user_mailer.rb': 'class UserMailer\nend\n',
      'lib/shop/cart.rb': 'class Cart\nend\n',
    }),
  ).toEqual(['lib/shop/cart.rb', 'app/boot.rb', 'app/mailers/user_mailer.rb?']);
});

test('other requests are answered while the imports of many files are read', async () => {
  const corpus = corpusOf(
    Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`part${at}.ts`, VALUE])),
  );
  const order = [];
  setImmediate(() => order.push('another request'));
  await importGraphOf(corpus).then(() => order.push('the graph'));
  expect(order).toEqual(['another request', 'the graph']);
});
