import * as z from 'zod';
import type { Role } from '../role-rules';

const AN_OBJECT = 'must hold one JSON object, in braces';
const GLOBS = 'must be a list of globs, such as ["src/**"]';
const globs = z.array(z.string(GLOBS).min(1, GLOBS).max(1000, GLOBS), GLOBS);
const OWNER = 'must be an owner as CODEOWNERS writes it, such as "@acme/payments"';
const LAYERS = 'must be a list of rules, such as [{ "from": ["src/core"], "forbid": ["src/ui"] }]';
const layerGlobs = z.array(z.string(LAYERS).min(1, LAYERS).max(1000, LAYERS), LAYERS).min(1, LAYERS);
const layerRule = z.strictObject(
  {
    from: layerGlobs.describe('The files that the rule binds.'),
    forbid: layerGlobs.describe('What they may not import.'),
    allow: layerGlobs.optional().describe('Exceptions to "forbid".'),
    reason: z.string(LAYERS).max(300, LAYERS).optional().describe('Shown with each breach.'),
  },
  LAYERS,
);

const STEPS = ['frames', 'callers', 'commits', 'uses', 'subject', 'test', 'breadth', 'diff'] as const;
const TAKES = `must be a list of some of ${STEPS.map((step) => `"${step}"`).join(', ')}`;
const WORDS = 'must be a list of words or phrases';
const RECIPE = 'must be an object, such as { "when": ["migration"], "takes": ["uses"] }';
const recipe = z.strictObject(
  {
    when: z
      .array(z.string(WORDS).regex(/[\p{L}\d]/u, WORDS), WORDS)
      .optional()
      .describe('Words that make a task one of this kind.'),
    takes: z.array(z.enum(STEPS, TAKES), TAKES).optional().describe('What to add to the code that matches.'),
    pin: globs.optional().describe('Files that such a task always needs.'),
    instruction: z
      .string('must be a text')
      .max(4000, 'must have at most 4,000 characters')
      .optional()
      .describe('Put in the prompt as it is.'),
  },
  RECIPE,
);

const roles = z.strictObject(
  {
    source: globs.optional().describe('The project’s own code.'),
    test: globs.optional().describe('Tests and their data.'),
    docs: globs.optional().describe('Documentation.'),
    example: globs.optional().describe('Samples and benchmarks.'),
    config: globs.optional().describe('Settings and build files.'),
    style: globs.optional().describe('Stylesheets, markup and templates.'),
    vendored: globs.optional().describe('Copies of other projects.'),
    generated: globs.optional().describe('What a tool wrote.'),
  } satisfies Record<Role, unknown>,
  'must be an object of globs by role, such as { "source": ["vendor/billing"] }',
);

/** A team's settings, at the top of a root. The workspace is untrusted: nothing here may name a program or a server. */
export const configSchema = z.strictObject(
  {
    $schema: z.string('must be a path or a URL').optional().describe('For editors. Pith ignores it.'),
    include: globs
      .optional()
      .describe('Index only the files that match one of these globs. A folder stands for all that is in it.'),
    exclude: globs
      .optional()
      .describe('Leave out the files that match one of these globs. A folder stands for all that is in it.'),
    owner: z
      .string(OWNER)
      .includes('@', OWNER)
      .optional()
      .describe('Index only the files that CODEOWNERS gives to this team or user.'),
    roles: roles
      .optional()
      .describe(
        'What files are, where Pith guesses wrongly. Of several globs that match, the longest decides.',
      ),
    layers: z
      .array(layerRule, LAYERS)
      .optional()
      .describe('Which files may not import which. "pith report" fails on a breach.'),
    recipes: z
      .record(z.string(), recipe, 'must be an object of recipes, by name')
      .optional()
      .describe('Kinds of task of your own, or changes to the built-in ones.'),
  },
  AN_OBJECT,
);

const MODELS =
  'must be a list of model ids, or of objects such as { "id": "llama", "input": 0.2, "output": 0.6 }';
const dollarsPerMillion = z.number().nonnegative();
const ownModel = z.strictObject({
  id: z.string().min(1).describe('What --model takes.'),
  name: z.string().optional().describe('Shown in the panel.'),
  input: dollarsPerMillion.describe('Dollars for a million tokens.'),
  cachedInput: dollarsPerMillion.optional().describe('The same from the cache. By default, as input.'),
  output: dollarsPerMillion.optional().describe('The same for the reply.'),
  contextWindow: z.int().positive().optional().describe('The most tokens that it takes.'),
});
export const modelChoices = z.array(z.union([z.string(), ownModel], MODELS), MODELS);

const A_MODEL = 'must be a Hugging Face id, or a folder such as "./models/mine"';
const modelName = z.string(A_MODEL).min(1, A_MODEL).optional();
const AN_ENDPOINT = 'must be a URL with no password in it, such as "http://localhost:11434/v1"';
const endpoint = z.url({ protocol: /^https?$/, error: AN_ENDPOINT }).regex(/^[^@]*$/, AN_ENDPOINT);
const semantic = z
  .strictObject(
    {
      model: modelName.describe('A Hugging Face id, a folder, or the name that the endpoint knows.'),
      precision: z
        .enum(['q8', 'fp32'], 'must be "q8" or "fp32"')
        .optional()
        .describe('Which file of the model to run.'),
      pooling: z
        .enum(['mean', 'cls', 'last'], 'must be "mean", "cls" or "last"')
        .optional()
        .describe('By default, mean.'),
      queryPrefix: z.string('must be a text').optional().describe('Put before a task.'),
      documentPrefix: z.string('must be a text').optional().describe('Put before a chunk.'),
      endpoint: endpoint.optional().describe('The base URL of an OpenAI-compatible server.'),
      reranker: modelName.describe('A cross-encoder that reorders the best files.'),
    },
    AN_OBJECT,
  )
  .refine(({ endpoint, model }) => !endpoint || model, 'must name a "model" beside its "endpoint"');

const A_TYPE = 'must be "openai", "anthropic", "google" or "compatible"';
const provider = z
  .strictObject(
    {
      type: z.enum(['openai', 'anthropic', 'google', 'compatible'], A_TYPE).describe('Its wire format.'),
      model: z.string('must be the id of a model').min(1).describe('The id of the model.'),
      url: endpoint.optional().describe('Another address. A compatible server needs one.'),
      keyVariable: z
        .string()
        .regex(/^[A-Z_][A-Z\d_]*$/, 'must be the name of an environment variable, and not the key')
        .optional()
        .describe('The environment variable that holds the key.'),
    },
    'must be a list of objects such as { "type": "anthropic", "model": "claude-sonnet-5-5" }',
  )
  .refine(({ type, url }) => type !== 'compatible' || url, 'must have a "url" for a compatible server');
const DOLLARS = 'must be a number of dollars';
const ask = z.strictObject(
  {
    providers: z
      .array(provider, 'must be a list')
      .optional()
      .describe('The first answers, and the others are its fallbacks.'),
    maxUsdPerRequest: z
      .number(DOLLARS)
      .nonnegative(DOLLARS)
      .optional()
      .describe('The most that one request may cost.'),
    maxUsdPerDay: z
      .number(DOLLARS)
      .nonnegative(DOLLARS)
      .optional()
      .describe('The most that all of a day may cost.'),
    maxReplyTokens: z
      .int('must be a whole number')
      .min(16, 'must be 16 or more')
      .optional()
      .describe('The longest answer, with any reasoning before it.'),
  },
  AN_OBJECT,
);

export const userSettingsSchema = z.strictObject(
  {
    languagesFolder: z
      .string('must be the path of a folder')
      .optional()
      .describe('A folder with grammars of your own.'),
    models: modelChoices.optional().describe('The cost table: ids, and models of your own.'),
    semantic: semantic.optional().describe('Another embedding model.'),
    ask: ask.optional().describe('Providers and caps for asking a model.'),
    sharing: z
      .boolean('must be true or false')
      .optional()
      .describe('False gives each process an engine of its own.'),
    ledger: z.boolean('must be true or false').optional().describe('False stops the record of prompts.'),
  },
  AN_OBJECT,
);

export type Config = z.output<typeof configSchema>;
export type Recipe = z.output<typeof recipe>;
export type LayerRule = z.output<typeof layerRule>;
export type UserSettings = z.output<typeof userSettingsSchema>;
export type OwnModel = z.output<typeof ownModel>;
export type ModelChoice = string | OwnModel;
