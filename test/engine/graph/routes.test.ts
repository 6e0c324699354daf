import { expect, test } from 'vitest';
import { componentsOf } from '../../../src/engine/graph/routes/components';
import { routesOf } from '../../../src/engine/graph/routes/routes';
import { type Files, makeFolder } from '../../support/folders';
import { open } from '../../support/workspaces';

async function routesIn(files: Files): Promise<string[]> {
  const routes = await open(makeFolder(files)).query(routesOf);
  return routes.map((it) => `${it.method} ${it.path} ${it.file.path}:${it.line} ${it.handler ?? '-'}`);
}

test('Express routers take the prefixes of their mounts, across files', async () => {
  expect(
    await routesIn({
      'app.js': `const users = require('./routes/users');
const app = express();
const v1 = express.Router();
v1.use('/users', auth, users);
app.use('/v1', v1);
app.get('/health', (req, res) => res.send('ok'));
// app.get('/old', old);
app.get('view engine');
api.post('/remote', body);
`,
      'routes/users.js': `const router = express.Router();
router.get('/:id', auth, users.show);
router
  .route('/me')
  .put(function save(req, res) { res.send(')'); })
  .delete(remove);
`,
    }),
  ).toEqual([
    'GET /health app.js:6 -',
    'GET /v1/users/:id routes/users.js:2 users.show',
    'PUT /v1/users/me routes/users.js:5 save',
    'DELETE /v1/users/me routes/users.js:6 remove',
  ]);
});

test('Fastify plugins and route options', async () => {
  expect(
    await routesIn({
      'main.ts': `import books from './books.js';\nfastify.register(books, { prefix: '/books' });\n`,
      'books.ts': `export default async function (fastify) {
  fastify.get<{ Params: Id }>('/:id', { schema }, show);
  fastify.route({ method: ['PUT', 'PATCH'], url: '/:id', handler: save });
}\n`,
    }),
  ).toEqual([
    'GET /books/:id books.ts:2 show',
    'PUT /books/:id books.ts:3 save',
    'PATCH /books/:id books.ts:3 save',
  ]);
});

test('NestJS and Spring controllers', async () => {
  expect(
    await routesIn({
      'cats.ts': `import { Controller } from '@nestjs/common';
@Controller('cats')
export class Cats {
  @Get()
  list() {}

  @Post(':id/feed')
  @HttpCode(204)
  async feed(@Param('id') id: string) {}
}\n`,
      'Pets.java': `@RestController
@RequestMapping("/pets")
public class Pets {
  @GetMapping
  public List<Pet> list() { return all; }

  @RequestMapping(value = "/{id}", method = RequestMethod.DELETE)
  public void remove(long id) {}
}\n`,
    }),
  ).toEqual([
    'GET /pets Pets.java:4 Pets.list',
    'DELETE /pets/{id} Pets.java:7 Pets.remove',
    'GET /cats cats.ts:4 Cats.list',
    'POST /cats/:id/feed cats.ts:7 Cats.feed',
  ]);
});

test('Next.js routes come from paths, and only in a Next.js project', async () => {
  expect(
    await routesIn({
      'web/next.config.js': 'module.exports = {};\n',
      'web/app/(shop)/cart/page.tsx': 'export default function Cart() {}\n',
      'web/app/api/[id]/route.ts': 'export async function GET() {}\nexport const POST = save;\n',
      'web/pages/api/index.ts': 'export default handler;\n',
      'admin/pages/Home.tsx': 'export default function Home() {}\n',
    }),
  ).toEqual([
    'GET /cart web/app/(shop)/cart/page.tsx:1 Cart',
    'GET /api/[id] web/app/api/[id]/route.ts:1 GET',
    'POST /api/[id] web/app/api/[id]/route.ts:2 POST',
    'ANY /api web/pages/api/index.ts:1 handler',
  ]);
});

test("a prefix replaces a Flask blueprint's own, and adds to a FastAPI router's", async () => {
  expect(
    await routesIn({
      'site/auth.py': `bp = Blueprint("auth", __name__, url_prefix="/auth")
@bp.route("/login", methods=("GET", "POST"))
@mock.patch("os.getcwd")
def login():
    """Not @bp.route("/doc")."""
`,
      'site/items.py': `router = APIRouter(prefix="/items")\n@router.get(\n    "/{id}",\n)\nasync def show(id): ...\n`,
      'site/main.py': `from . import auth
from site.items import router as items
app.register_blueprint(auth.bp, url_prefix="/account")
app.include_router(items, prefix="/v2")
`,
    }),
  ).toEqual([
    'GET /account/login site/auth.py:2 login',
    'POST /account/login site/auth.py:2 login',
    'GET /v2/items/{id} site/items.py:2 show',
  ]);
});

test('Django includes, even in a circle', async () => {
  expect(
    await routesIn({
      'site/urls.py': `urlpatterns = [
    path("polls/", include("polls.urls")),
    path("a/", include([re_path(r"^b/$", views.B.as_view())])),
    path("again/", include("site.urls")),
]\n`,
      'polls/urls.py': 'urlpatterns = [path("<int:id>/", views.detail, name="detail")]\n',
    }),
  ).toEqual(['ANY /polls/<int:id>/ polls/urls.py:1 views.detail', 'ANY /a/b/ site/urls.py:3 views.B']);
});

test('Gin groups last for their function', async () => {
  expect(
    await routesIn({
      'main.go': `package main
func main() {
	v1 := gin.Default()
	api := v1.Group("/api")
	api.POST("/login", limit, login)
}
func more(api *gin.RouterGroup) {
	api.Any("/ping", func(c *gin.Context) {})
}\n`,
    }),
  ).toEqual(['POST /api/login main.go:5 login', 'ANY /ping main.go:8 -']);
});

test('components list what they render', async () => {
  const folder = makeFolder({
    'Cart.tsx': `export function Cart() {
  const [items] = useState<Item[]>([]);
  return <Panel.Body>{items.map((it) => <Row key={it.id} />)}</Panel.Body>;
}
const Row = () => <li>row</li>;
export function Total() { return 3; }
`,
    'user-card.vue':
      '<template><div><user-avatar /><Badge /></div></template>\n<script>ref<User>()</script>\n',
  });
  const components = await open(folder).query(componentsOf);
  expect(components.map(({ name, line, renders }) => [name, line, renders])).toEqual([
    ['Cart', 1, ['Panel.Body', 'Row']],
    ['Row', 5, []],
    ['UserCard', 1, ['UserAvatar', 'Badge']],
  ]);
});

test('endless nesting and unclosed brackets give bounded paths', async () => {
  const routes = await routesIn({
    'urls.py': `urlpatterns = [\n${'path("a/", include([path("b", view),\n'.repeat(3000)}${']))\n'.repeat(3000)}]\n`,
    'app.js': "app.get('/a', (\n".repeat(20_000),
  });
  expect(routes).toHaveLength(3000);
  expect(Math.max(...routes.map((route) => route.length))).toBeLessThan(530);
});
