import * as z from 'zod';
import { version } from '../../package.json';
import type { Operation } from '../operations';
import { REST_OPERATIONS } from './rest';

const FAILURE = z.object({ error: z.object({ code: z.string(), message: z.string() }) });
const WORKSPACES = z.object({ workspaces: z.array(z.object({ id: z.string(), isLoaded: z.boolean() })) });
const STATUS = z.object({ status: z.string() });

const TEXT = { 'text/plain': { schema: { type: 'string' } } };
const json = (schema: z.ZodType) => ({
  'application/json': { schema: z.toJSONSchema(schema, { io: 'input' }) },
});

export function openApiDocument(workspaceIds: string[], readOnly = false) {
  const offered = [...REST_OPERATIONS].filter(([, { writes }]) => !(readOnly && writes));
  const operations = offered.map(
    ([name, operation]) => [`/workspaces/{workspace}/${name}`, { post: describe(name, operation) }] as const,
  );
  return {
    openapi: '3.1.0',
    info: { title: 'Pith', version, description: 'Finds the code that a task needs.' },
    security: [{ token: [] }],
    paths: {
      ...Object.fromEntries(operations),
      '/workspaces': get('workspaces', 'The workspaces that are served.', json(WORKSPACES)),
      '/metrics': get('metrics', 'Metrics for Prometheus.', TEXT),
      '/health': get('health', 'The process is alive.', json(STATUS), { security: [] }),
      '/ready': get('ready', 'The server can take requests.', json(STATUS), { security: [] }),
    },
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      parameters: {
        workspace: {
          name: 'workspace',
          in: 'path',
          required: true,
          schema: { type: 'string', enum: workspaceIds },
        },
      },
      responses: { failure: { description: 'The cause and the next step.', content: json(FAILURE) } },
    },
  };
}

function describe(name: string, { input }: Operation) {
  return {
    operationId: name,
    parameters: [{ $ref: '#/components/parameters/workspace' }],
    requestBody: { required: !input.safeParse({}).success, content: json(input) },
    responses: responses('The result as JSON, or its text form.', {
      'application/json': { schema: { type: 'object' } },
      ...TEXT,
    }),
  };
}

function get(operationId: string, description: string, content: object, more = {}) {
  return { get: { operationId, responses: responses(description, content), ...more } };
}

function responses(description: string, content: object) {
  return { 200: { description, content }, default: { $ref: '#/components/responses/failure' } };
}
