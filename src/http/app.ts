import { existsSync } from 'node:fs';
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { accepts } from 'hono/accepts';
import { didYouMean } from '../operations/serving';
import { failureOf, refuse, responseOf } from './failure';
import { checkHostAndOrigin, limitBody, limitRate, requireToken } from './guards';
import type { Job } from './messages';
import { Metrics, METRICS_TYPE } from './metrics';
import { openApiDocument } from './openapi';
import { REST_OPERATIONS } from './rest';
import type { ServedWorkspace } from './served-workspace';

export interface Access {
  token: string;
  allowedHosts: string[];
  rate: number;
  readOnly?: boolean;
}

type Env = { Bindings: HttpBindings; Variables: { route?: string } };

export function createApp(workspaces: Map<string, ServedWorkspace>, access: Access): Hono<Env> {
  const ids = [...workspaces.keys()];
  const metrics = new Metrics();
  const app = new Hono<Env>();

  app.use((context, next) => {
    const start = performance.now();
    const { outgoing } = context.env;
    outgoing.once('finish', () =>
      metrics.record(
        context.get('route') ?? 'other',
        outgoing.statusCode,
        (performance.now() - start) / 1000,
      ),
    );
    return next();
  });

  app.use(checkHostAndOrigin(access.allowedHosts));
  app.get('/health', (context) => context.json({ status: 'ok' }));
  app.get('/ready', (context) =>
    [...workspaces.values()].every(({ options }) => options.roots.every((root) => existsSync(root)))
      ? context.json({ status: 'ready' })
      : refuse(503, 'bad-root', 'A folder that is served has gone. Put it back, or restart without it.'),
  );

  app.use(requireToken(access.token));
  app.get('/metrics', (context) =>
    context.body(metrics.render(workspaces), 200, { 'content-type': METRICS_TYPE }),
  );

  // After the token, so that a stranger cannot use up the rate.
  app.use(limitRate(access.rate), limitBody);
  app.get('/openapi.json', (context) => context.json(openApiDocument(ids, access.readOnly)));
  app.get('/workspaces', (context) =>
    context.json({
      workspaces: [...workspaces].map(([id, { threads }]) => ({ id, isLoaded: threads.length > 0 })),
    }),
  );
  app.all('/workspaces/:id/:name', (context) =>
    ask(context, context.req.param('id'), context.req.param('name')),
  );
  if (ids.length === 1) app.all('/mcp', (context) => ask(context, ids[0]!, 'mcp'));

  app.notFound(() =>
    refuse(
      404,
      'no-route',
      'There is no such route. MCP is at /workspaces/ID/mcp, and /openapi.json lists the rest.',
    ),
  );
  app.onError((error) => responseOf(failureOf(error)));

  async function ask(context: Context<Env>, id: string, name: string): Promise<Response> {
    const workspace = workspaces.get(id);
    if (!workspace) return refuseUnknown('workspace', id, ids);
    if (name !== 'mcp' && !REST_OPERATIONS.has(name))
      return refuseUnknown('operation', name, [...REST_OPERATIONS.keys()]);
    context.set('route', name);
    if (access.readOnly && REST_OPERATIONS.get(name)?.writes)
      return refuse(403, 'read-only', `"${name}" writes, and this server was started with --read-only.`);
    // To an MCP client, this says that there is no session to listen to or to end.
    if (context.req.method !== 'POST') return refuse(405, 'wrong-method', 'Use POST.', { allow: 'POST' });
    return workspace.ask(await jobOf(context, name), context.req.raw.signal);
  }

  return app;
}

async function jobOf(context: Context<Env>, name: string): Promise<Job> {
  const { req } = context;
  const body = await req.text();
  if (name === 'mcp') return { kind: 'mcp', url: req.url, headers: req.header(), body };
  const supports = ['application/json', 'text/plain'];
  const type = accepts(context, { header: 'Accept', supports, default: 'application/json' });
  return { kind: 'rest', operation: name, body, wantsText: type === 'text/plain' };
}

const LISTED_AT = { workspace: '/workspaces', operation: '/openapi.json' };

function refuseUnknown(kind: keyof typeof LISTED_AT, name: string, known: string[]): Response {
  return refuse(
    404,
    `unknown-${kind}`,
    `There is no ${kind} "${name}". ${didYouMean(name, known)}${LISTED_AT[kind]} lists them.`,
  );
}
