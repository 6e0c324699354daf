import { expect, test } from 'vitest';
import { makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';
import { apply, textAt } from '../edits/support';
import { lines, usagesOf } from './support';

/** In `marked`, § is the name where a rename must change it, and ¤ where it must stay. Gives what the plan lists. */
async function rename(symbol: string, marked: Record<string, string>): Promise<string[]> {
  const name = symbol.split(/[.#]/).at(-1)!;
  const filled = (renamed: string) =>
    Object.fromEntries(
      Object.entries(marked).map(([path, text]) => [
        path,
        text.replaceAll('§', renamed).replaceAll('¤', name),
      ]),
    );
  const root = makeFolder(filled(name));
  const plan = await apply(open(root), 'renameSymbol', { symbol, newName: 'Renamed' });
  const texts = Object.fromEntries(Object.keys(marked).map((path) => [path, textAt(root, path)]));
  expect(texts).toEqual(filled('Renamed'));
  return plan.unsure.map(({ path, line }) => `${path}:${line}`).sort();
}

test('Vue, Svelte and Astro: expressions are renamed, and text, locals and shorthands are listed', async () => {
  expect(
    await rename('price.ts#price', {
      'price.ts': 'export function §(n: number) {\n  return n;\n}\n',
      'Setup.vue': lines(
        '<template>',
        `  <p :title='§(1) + "}"' @click="open({ a: §(2) })" v-if="a > §(3)">é {{ §({ b: { c: 1 } }) }}</p>`,
        '  <p title="¤">¤</p>',
        '  <p :class="{ ¤ }" />',
        '  <Row :¤ />',
        '</template>',
        `<script setup lang="ts">import { § } from './price';`,
        'const first = §(4);</script>',
      ),
      'Options.vue': lines(
        '<template>{{ ¤(1) }}</template>',
        '<script>',
        "import { § } from './price';",
        'export default { methods: { ¤ } };',
        '</script>',
      ),
      'Loop.vue': lines(
        `<script setup>import { § } from './price';</script>`,
        '<template><p v-for="¤ in all">{{ ¤ }}</p></template>',
      ),
      'Card.svelte': lines(
        `<script>import { § } from './price'; const now = $§;</script>`,
        `{#if §(1)}<p title="a {§("b")}" on:click={() => { §(2); }} use:§>It's {$§}</p>{/if}`,
        '<Row {¤} />',
        '<style>p { ¤: 1 }</style>',
      ),
      'Page.astro': lines(
        '---',
        "import { § } from './price';",
        'const label = §(2);',
        '---',
        '{all.map((it) => <li title={§(it)}>{§(it)}',
        "  isn't the ¤</li>)} {§(3)}",
      ),
    }),
  ).toEqual([
    'Card.svelte:3',
    'Card.svelte:4',
    'Loop.vue:2',
    'Options.vue:1',
    'Options.vue:4',
    'Page.astro:6',
    'Setup.vue:3',
    'Setup.vue:4',
    'Setup.vue:5',
  ]);
});

test('a component is renamed in both of its tags, however they are written', async () => {
  const root = makeFolder({
    'card.ts': 'export const UserCard = {};\n',
    'A.vue': `<script setup>import { UserCard } from './card';</script>\n<UserCard>a</UserCard><user-card></user-card>\n`,
  });
  expect((await apply(open(root), 'renameSymbol', { symbol: 'UserCard', newName: 'Tile' })).unsure).toEqual(
    [],
  );
  expect(textAt(root, 'A.vue')).toContain('\n<Tile>a</Tile><Tile></Tile>\n');
});

test('Angular: a member in its own templates, and through a field in those of others', async () => {
  expect(
    await rename('Cart.empty', {
      'cart.ts': lines("@Component({ templateUrl: './cart.html' })", 'export class Cart {', '  §() {}', '}'),
      'cart.html': lines(
        '<button (click)="§()" [title]="this.§()" *ngIf="§() as it">{{ §() }}</button>',
        '@if (§()) { <p>a</p> } @else if (!§()) {} @let now = §();',
        '<p class="¤">{{ it | ¤ }}</p>',
        '<p [ngClass]="{ ¤: true }"></p>',
      ),
      'bar.ts': lines(
        "import { Cart } from './cart';",
        '@Component({',
        '  template: `<a (click)="cart.§(); own.§()">',
        '    {{ ¤() }}</a>`,',
        '})',
        'export class Bar {',
        '  cart = inject(Cart);',
        '  constructor(public own: Cart) {}',
        '}',
        "@Component({ template: '{{ §() }}' })",
        'export class Gift extends Cart {}',
      ),
    }),
  ).toEqual(['bar.ts:4', 'cart.html:3', 'cart.html:4']);
});

test('Razor: expressions, blocks and handlers, and not text or comments', async () => {
  expect(
    await rename('Money.Show', {
      'Models/Money.cs': lines(
        'namespace Shop;',
        'public class Money {',
        '  public static string §(int n) => "";',
        '}',
      ),
      'Pages/_Imports.razor': '@using Shop\n',
      'Pages/Cart.razor': lines(
        '@inject Money Till',
        '<p title="@Money.§(1)" @onclick="() => Till.§("a")">@(Shop.Money.§(2)) @Till.§(3).</p>',
        '@if (Money.§(4) != "") {',
        "  <b>Don't Money.¤(5)</b>",
        '} else { var a = Money.§(6); <i>@Money.§(7)</i> }',
        '@* @Money.¤(8) *@ me@Money.¤',
        '@code { string Label => $"{Money.§(9)}"; }',
        '<Row Label="Till.§(1)" For="() => Money.§(2)" />',
      ),
      'Views/Far.cshtml': '<p>@Money.¤(1)</p>\n',
    }),
  ).toEqual(['Pages/Cart.razor:4', 'Pages/Cart.razor:6', 'Views/Far.cshtml:1']);
});

test('a rename lists the word wherever nothing proves that it is something else', async () => {
  expect(
    await rename('tax.ts#levy', {
      'tax.ts': 'export function §() {}\n',
      'own.ts': 'export function ¤() {}\n¤();\n',
      'user.ts': "import { ¤ } from './own';\n¤();\n",
      'local.ts': 'export function ring(¤: number) {\n  return ¤;\n}\n',
      'aliased.ts': "import { ¤ } from 'shop-tax';\n",
      'late.ts': "const { ¤ } = await load();\nwindow.¤();\nall['¤']();\n",
      'Auto.vue': '<template>{{ ¤() }}</template>\n',
      'page.hbs': '{{¤ net}}\n',
      'README.md': 'Call `¤`.\n',
    }),
  ).toEqual([
    'Auto.vue:1',
    'README.md:1',
    'aliased.ts:1',
    'late.ts:1',
    'late.ts:2',
    'late.ts:3',
    'page.hbs:1',
  ]);
});

test('a rename lists the keys and named arguments that may mean the symbol', async () => {
  expect(
    await rename('Cart.total', {
      'cart.ts': 'export class Cart {\n  §() {}\n}\n',
      'fake.tsx': lines('const ¤ = 1;', 'use({ ¤: 1 });', 'use({ ¤ });', 'use(¤);', 'use(<Row ¤={1} />);'),
    }),
  ).toEqual(['fake.tsx:2', 'fake.tsx:3', 'fake.tsx:5']);
  expect(
    await rename('Small', {
      'a.go': 'package a\n\nconst § = 1\n',
      'b.go': 'package a\n\nvar names = map[int]string{¤: "s"}\n',
    }),
  ).toEqual(['b.go:3']);
});

test('markup that never closes is read to its end', async () => {
  const head = "---\nimport { price } from './price';\n---\n{price(1)}\n";
  expect(
    await usagesOf('price.ts#price', {
      'price.ts': 'export function price() {}\n',
      'a.astro': head + '{<a b={\n'.repeat(5000),
    }),
  ).toEqual(['a.astro:2 import', 'a.astro:4 call']);
});
