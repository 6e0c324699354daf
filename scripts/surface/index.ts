/** All that a program may rely on, a fact on each line, so that adding a line breaks nobody and losing one may. */
import type { Command } from 'commander';
import { contributes } from '../../package.json';
import { program } from '../../src/cli/commands';
import { configSchema, userSettingsSchema } from '../../src/engine/files/config/config-schema';
import { createApp } from '../../src/http/app';
import { Metrics } from '../../src/http/metrics';
import { openApiDocument } from '../../src/http/openapi';
import type { ServedWorkspace } from '../../src/http/served-workspace';
import { PROFILES } from '../../src/mcp/profiles';
import { schemaOf } from '../../src/mcp/schema';
import { PROMPT, RESOURCES } from '../../src/mcp/server';
import { toolsOf } from '../../src/mcp/tools';
import { declarationsOf } from '../declarations';
import { leavesOf, nameOf } from '../reference/commands';
import { fieldsOf, inputSchemaOf, type JsonSchema } from '../reference/schema';
import { typeLines } from './types';

export const SURFACE_FILE = 'test/released/surface.txt';

export async function currentSurface(): Promise<string[]> {
  const lines = [
    ...leavesOf(program).flatMap(commandLines),
    ...mcpLines(),
    ...httpLines(),
    ...editorLines(),
    ...schemaLines(inputSchemaOf(configSchema), 'config pith.config.json'),
    ...schemaLines(inputSchemaOf(userSettingsSchema), 'config settings.json'),
    // A command's JSON is its method's result. Only `setup` has no method.
    ...typeLines(await declarationsOf(['src/library/index.ts', 'src/operations/setup/results.ts'])),
  ];
  return [...new Set(lines)].sort();
}

function commandLines(command: Command): string[] {
  const name = `cli ${nameOf(command)}`;
  const mandatory = command.options.filter((it) => it.mandatory).map((it) => it.long);
  return [
    `${name} needs ${command.registeredArguments.filter((it) => it.required).length} ${mandatory.join(' ')}`.trim(),
    ...command.registeredArguments.map((it, index) => `${name} argument ${index}${it.variadic ? '...' : ''}`),
    ...command.options.flatMap(({ long, short, required, argChoices }) =>
      [long ?? [], short ?? []]
        .flat()
        .flatMap((flag) =>
          (argChoices ?? [required ? 'VALUE' : '']).map((value) => `${name} ${flag} ${value}`.trim()),
        ),
    ),
  ];
}

function mcpLines(): string[] {
  const tools = toolsOf(PROFILES.at(-1)!).flatMap(([name, tool]) => [
    `mcp ${name} from profile ${tool.profile}`,
    ...(tool.writes ? [] : [`mcp ${name} only reads`]),
    ...schemaLines(
      schemaOf(name, tool, PROFILES.at(-1)!)['~standard'].jsonSchema.input({ target: 'draft-2020-12' }),
      `mcp ${name}`,
    ),
  ]);
  return [
    ...tools,
    ...schemaLines(inputSchemaOf(PROMPT.argsSchema), 'mcp prompt'),
    ...Object.keys(RESOURCES).map((name) => `mcp resource pith://${name}`),
  ];
}

function httpLines(): string[] {
  const workspaces = new Map([['ID', {} as ServedWorkspace]]);
  const { routes } = createApp(workspaces, { token: '', allowedHosts: [], rate: 1 });
  return [
    ...routes.filter(({ path }) => path !== '/*').map(({ method, path }) => `http ${method} ${path}`),
    ...Object.entries(openApiDocument([]).paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `http ${method.toUpperCase()} ${path}`),
    ),
    ...Array.from(
      new Metrics().render(new Map()).matchAll(/^# TYPE (.*)/gm),
      ([, it]) => `http metric ${it}`,
    ),
  ];
}

function editorLines(): string[] {
  const { commands, configuration, views, chatParticipants, mcpServerDefinitionProviders } = contributes;
  return [
    ...commands.map(({ command }) => `command ${command}`),
    ...views.pith.map(({ id }) => `view ${id}`),
    ...mcpServerDefinitionProviders.map(({ id }) => `mcp-provider ${id}`),
    ...chatParticipants.flatMap(({ name, commands }) => commands.map((it) => `chat @${name} /${it.name}`)),
    ...schemaLines(configuration as JsonSchema, 'settings'),
  ].map((line) => `vscode ${line}`);
}

function schemaLines(schema: JsonSchema, path: string): string[] {
  const { anyOf = [], items, additionalProperties, properties, required = [] } = schema;
  const values = schema.enum?.map((value) => JSON.stringify(value)) ?? [schema.type ?? []].flat();
  return [
    ...values.map((value) => `${path}: ${value}`),
    ...(properties ? [`${path} needs ${[...required].sort().join(' ') || 'nothing'}`] : []),
    ...anyOf.flatMap((choice) => schemaLines(choice, path)),
    ...(items ? schemaLines(items as JsonSchema, `${path}[]`) : []),
    ...(typeof additionalProperties === 'object' ? schemaLines(additionalProperties, `${path}.*`) : []),
    ...fieldsOf(schema).flatMap(([name, field]) => schemaLines(field, `${path}.${name}`)),
  ];
}
