import { describe, expect, it } from 'vitest';
import { fullNameOf } from '../../../src/engine/languages/enclosing';
import { membersOf } from '../../../src/engine/languages/members/members';
import { outline } from '../../../src/engine/languages/outline';
import { parseSymbols } from '../../../src/engine/languages/parse';
import { languageOf } from '../../../src/engine/languages/registry';

function read(path: string, text: string) {
  const language = languageOf(path);
  const found = outline(text, language);
  const members = membersOf(text, language, found);
  const all = [...found.symbols, ...members];
  const names = (symbols: typeof all) => symbols.map((it) => fullNameOf(all, it)).join(' ');
  return { members, memberNames: names(members), symbolNames: names(found.symbols) };
}

// prettier-ignore
const MEMBERS: [path: string, text: string, names: string][] = [
  ['a.go', 'type Cart struct {\n\tsync.Mutex\n\tBase `json:"b"`\n\tTotal int `json:"t"`\n\tX, Y float64\n\tdone func(a int) error\n}\ntype P struct{ A int; B string }\nvar low, high = 1, 2\n', 'Cart.Total Cart.X Cart.Y Cart.done P.A P.B high'],
  ['a.go', 'type Sized interface{ Size() int }\n', 'Sized.Size'],
  ['a.ts', 'export class Cart { n = 0; total() { return 1; } async clear(): Promise<void> {} }\n', 'Cart.n Cart.total Cart.clear'],
  ['a.ts', 'class A {\n  @Input()\n  label?: string;\n  static #all = new Map<string, A>();\n  constructor(private readonly repo: Repo, plain: number) {\n    this.size = plain;\n    this.label = "";\n  }\n}\n', 'A.label A.#all A.repo A.size'],
  ['a.ts', 'interface I { a: 1, b?(): void }\ntype T = {\n  c: Map<A, B>;\n  d(): void;\n};\nenum E { Up = 1 << 2, Down }\ntype U = A | B;\n', 'I.a I.b T.c T.d E.Up E.Down'],
  ['a.ts', 'export const api = {\n  size: 3,\n  get: (id) => load(id),\n  save: debounce(async () => {\n    go();\n  }),\n  ids: rows.map((row) => row.id),\n  users: { list() { return 1; } },\n};\n', 'api.get api.save api.list'],
  ['a.js', 'const useCart = create((set) => ({ n: 0, bump: () => set(1) }));\nmodule.exports = { run: function () {} };\nfunction make() {\n  return { stop: () => 1 };\n}\nexport const { open, shut: close } = slice.actions;\n', 'open close useCart.bump run make.stop'],
  ['A.java', 'enum State {\n  @Deprecated\n  ON_HOLD("a") {\n    int f() { return 1; }\n  },\n  SHIPPED("b");\n  private final Map<String, int[]> codes = make(), more;\n}\nrecord P(int x, List<String> ys) {}\nclass B { int n; int get() { return n; } }\n', 'State.ON_HOLD State.SHIPPED State.codes State.more P.x P.ys B.n B.get'],
  ['a.kt', 'data class Cart(val id: Int, plain: Int) : Base(plain) {\n  val total: Int\n    get() = 1\n  private var n = 0\n  fun f() {\n    val local = 1\n  }\n}\nenum class E { A, B }\n', 'Cart.id Cart.total Cart.n E.A E.B'],
  ['a.kt', 'class Cart {\n  companion object {\n    const val MAX = 3\n  }\n  val n = 1\n}\n', 'Cart.n'],
  ['a.swift', 'struct Cart {\n  @Published private(set) var items: [Int] = []\n  var isEmpty: Bool { items.isEmpty }\n}\nenum Way {\n  case north, south(Int)\n  case up = "u"\n}\n', 'Cart.items Cart.isEmpty Way.north Way.south Way.up'],
  ['a.scala', 'case class P(x: Int, y: Int) {\n  lazy val norm = 1\n}\nenum C { case Red, Blue }\n', 'P.x P.y P.norm C.Red C.Blue'],
  ['a.rs', 'pub struct P {\n    #[serde(default)]\n    pub(crate) xs: HashMap<A, B>,\n    y: fn(u8) -> u8,\n}\nenum E { A(u8), B { n: u8 }, C = 3 }\nimpl P { fn new() -> P { todo!() } }\n', 'P.xs P.y E.A E.B E.C P.new'],
  ['a.c', 'typedef struct {\n  char *name, tag[4];\n#ifdef X\n  unsigned on : 1;\n#endif\n  int (*close)(int);\n  union { int a; } as;\n} file;\nenum mode { READ, WRITE = 2 };\n', 'file.name file.tag file.on file.as mode.READ mode.WRITE'],
  ['a.hpp', 'class A {\n public:\n  int f();\n  friend class B;\n private:\n  std::map<int, int> seen_{};\n};\nnamespace n { struct S { int v; }; }\n', 'A.seen_ n.S n.S.v'],
  ['A.cs', 'class A {\n  [Flag] private readonly List<int> _all = new();\n  public event Action Changed;\n}\nenum E : byte { On, Off }\nrecord R(string Name);\nclass B { public int N { get; set; } void F() {} }\n', 'A._all A.Changed E.On E.Off R.Name B.N B.F'],
  ['a.py', 'class A(Base):\n    """Doc.\n\n    note: this\n    """\n    size: int\n    RED = 1\n\n    def __init__(self):\n        self.size = 1\n        self.items: list = []\n\nclass B: x = 1\nlow, high = 1, 2\n', 'A.size A.RED B.x A.items low high'],
  ['a.rb', 'class A\n  attr_reader :name, :age\n  alias_method :title, :name\nend\nclass B; def go; end; end\n', 'A.name A.age A.title B.go'],
  ['a.php', '<?php\nclass A {\n  private ?int $n = 0;\n  public function __construct(private Repo $repo, $plain) {}\n}\nenum S: string { case On = "on"; }\n', 'A.n S.On A.repo'],
  ['a.dart', 'class A {\n  final int? n;\n  final void Function() onTap;\n}\nenum E { on, off }\n', 'A.n A.onTap E.on E.off'],
  ['a.proto', 'message M {\n  repeated string tags = 1;\n  oneof k {\n    int32 n = 2;\n  }\n}\nenum E {\n  NONE = 0;\n}\n', 'M.tags M.n E.NONE'],
  ['a.graphql', 'type User {\n  id: ID!\n}\nenum Role {\n  ADMIN\n}\n', 'User.id Role.ADMIN'],
  ['a.prisma', 'model User {\n  id Int @id\n  @@map("u")\n}\n', 'User.id'],
];

// prettier-ignore
const SYMBOLS: [path: string, text: string, names: string][] = [
  ['a.sql', 'CREATE PROC dbo.CloseDay\nAS\nBEGIN\n  SELECT 1;\nEND\nGO\nCREATE OR ALTER PROC [dbo].[OpenDay] AS SELECT 1;\nCREATE DEFINER=`a`@`b` PROCEDURE tidy() SELECT 1;\nALTER TABLE t ADD c int;\n', 'CloseDay OpenDay tidy'],
  ['a.swift', 'struct Cart {\n  var total: Int {\n    var local: Int = 1\n    return local\n  }\n}\n', 'Cart Cart.total'],
  ['a.sol', 'contract C {\n  event Paid(uint n);\n  modifier own() {\n    _;\n  }\n}\n', 'C C.Paid C.own'],
  ['a.erl', '-record(cart, {n}).\nsum([]) -> 0;\nsum([H|T]) ->\n  H + sum(T).\n', 'cart sum'],
  ['a.ml', 'type t = int\nlet rec sum xs =\n  let local = 1 in local\n', 't sum'],
  ['a.f90', 'module m\ncontains\n  pure real function area(r)\n  end function area\nend module m\n', 'm m.area'],
  ['a.vb', 'Public Class Cart\n  Public Sub Clear()\n  End Sub\nEnd Class\n', 'Cart Cart.Clear'],
];

describe('members', () => {
  it.each(MEMBERS)('of %s, sample %#', (path, text, names) =>
    expect(read(path, text).memberNames).toBe(names),
  );

  it('have their comments and attributes, and say when they share a line', () => {
    const text = 'class A {\n  /** In cents. */\n  @Column(name = "total")\n  int total;\n  int x, y;\n}\n';
    expect(read('A.java', text).members).toMatchObject([
      { name: 'total', kind: 'variable', lines: [2, 4], signature: [4, 4], docLine: 2, member: 'own-lines' },
      { name: 'x', lines: [5, 5], member: 'shared-line' },
      { name: 'y', lines: [5, 5], member: 'shared-line' },
    ]);
  });

  it.each(MEMBERS)('stay within a text that is cut short: %s, sample %#', (path, text) => {
    for (let length = 1; length < text.length; length += 3) {
      const part = text.slice(0, length);
      for (const { lines } of read(path, part).members)
        expect(lines[1]).toBeLessThanOrEqual(part.split('\n').length);
    }
  });
});

describe('declarations in the outline', () => {
  it.each(SYMBOLS)('of %s', (path, text, names) => expect(read(path, text).symbolNames).toBe(names));

  it('has the procedures of tRPC, by pattern and by grammar', async () => {
    const text =
      'export const app = router({\n  orders: router({\n    list: publicProcedure\n      .input(z.string())\n      .query(() => {\n        return [];\n      }),\n  }),\n  ping: t.procedure.query(() => 1),\n});\n';
    const expected = [{ name: 'app' }, { name: 'orders' }, { name: 'list', lines: [3, 7] }, { name: 'ping' }];
    expect(outline(text, languageOf('a.ts')).symbols).toMatchObject(expected);
    expect(await parseSymbols(text, languageOf('a.ts'))).toMatchObject(expected);
  });
});
