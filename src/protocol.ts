/** Every message between the extension host and the panel. Each side parses what it receives. */
import * as z from 'zod/mini';

const count = z.int().check(z.nonnegative());
const lines = z.tuple([count, count]);

const detail = z.enum(['full', 'slices', 'signatures', 'path']);

/** How the user has steered the choice of code. Each text is a file, `file:10-40` or a folder. */
const selection = z.object({
  pin: z.array(z.string()),
  exclude: z.array(z.string()),
  detail: z.record(z.string(), detail),
  within: z.optional(z.string()),
});

/** What the user has asked for. What they have not chosen is left to the engine. */
export const draft = z.extend(selection, {
  task: z.string(),
  model: z.optional(z.string()),
  budget: z.optional(z.int().check(z.positive())),
  format: z.optional(z.string()),
  diff: z.optional(z.boolean()),
  since: z.optional(z.string()),
  problems: z.optional(z.boolean()),
  tree: z.optional(z.boolean()),
  intent: z.optional(z.string()),
  ignoreConstraints: z.optional(z.array(z.string())),
  strict: z.optional(z.boolean()),
  clean: z.optional(z.boolean()),
});

export const CLEARABLE = ['within', 'since', 'intent', 'diff'] as const;
export const NO_SELECTION: Selection = { pin: [], exclude: [], detail: {}, within: undefined };

/** What the editor adds to the task. It is never stored. */
const surroundings = z.object({
  place: z.optional(z.object({ path: z.string(), selection: z.optional(lines) })),
  /** What kind of output. Its text stays in the host. */
  output: z.optional(z.string()),
});

/** Without words, pinned files, a selection or an output are a prompt by themselves. A mere cursor is not. */
export function asksForPrompt(
  { task, pin, detail }: Draft,
  { place, output }: PanelState['surroundings'],
): boolean {
  const hasPins = pin.length + Object.keys(detail).length > 0;
  return task.trim() !== '' || hasPins || place?.selection !== undefined || output !== undefined;
}

const catalog = z.object({
  models: z.array(z.object({ id: z.string(), name: z.string() })),
  formats: z.array(z.string()),
  intents: z.array(z.string()),
  /** The trunk first. Empty without git. */
  branches: z.array(z.string()),
  /** What turning semantic search on would download or send. */
  semanticTerms: z.string(),
  defaults: z.object({ model: z.string(), budget: count, format: z.string() }),
});

const completion = z.object({
  kind: z.enum(['file', 'folder', 'symbol']),
  name: z.string(),
  path: z.string(),
  lines: z.optional(lines),
});

/** A file or a folder of the tree. `files` and `tokens` cover all that is in it. */
const entry = z.object({
  path: z.string(),
  isFolder: z.boolean(),
  files: count,
  tokens: count,
  exact: z.boolean(),
});
const listing = z.object({ entries: z.array(entry), more: count });

const indexState = z.object({
  phase: z.enum(['no-folder', 'reading', 'parsing', 'ready', 'failed']),
  done: count,
  total: count,
  files: count,
  message: z.optional(z.string()),
});

const semanticState = z.object({
  phase: z.enum(['off', 'downloading', 'loading', 'embedding', 'paused', 'ready', 'failed']),
  done: count,
  total: count,
  message: z.optional(z.string()),
});

const neighbour = z.object({ path: z.string(), isByName: z.boolean() });
const neighbours = z.object({ importers: z.array(neighbour), imports: z.array(neighbour) });

const rankedFile = z.object({ path: z.string(), score: z.number(), reasons: z.array(z.string()) });
const slice = z.object({ lines, symbol: z.optional(z.string()), isShown: z.boolean() });
const promptFile = z.extend(rankedFile, {
  detail,
  tokens: count,
  lines: z.array(lines),
  slices: z.array(slice),
});

const modelCost = z.object({
  model: z.string(),
  name: z.string(),
  tokens: count,
  exact: z.boolean(),
  usd: z.number(),
  cachedUsd: z.number(),
  replyUsd: z.number(),
  contextWindow: z.optional(count),
});

const suggestion = z.object({
  kind: z.string(),
  message: z.string(),
  budget: z.optional(count),
  within: z.optional(z.string()),
  exclude: z.optional(z.string()),
  replace: z.optional(z.object({ from: z.string(), to: z.string() })),
});

const understood = z.object({
  intent: z.string(),
  cues: z.array(z.string()),
  takes: z.array(z.string()),
  constraints: z.array(z.object({ kind: z.string(), text: z.string(), files: count })),
  files: z.array(z.string()),
  symbols: z.array(z.object({ name: z.string(), path: z.string(), line: count })),
  frames: z.array(z.object({ path: z.string(), line: count })),
  at: z.optional(
    z.object({
      path: z.string(),
      lines: z.optional(lines),
      symbol: z.optional(z.string()),
      errors: count,
      isSubject: z.boolean(),
    }),
  ),
});

const route = z.object({
  tier: z.string(),
  reason: z.string(),
  tiers: z.array(
    z.object({
      tier: z.string(),
      models: z.array(z.object({ model: z.string(), usd: z.optional(z.number()) })),
    }),
  ),
});

const savingsRow = z.object({ name: z.string(), prompts: count, sent: count, whole: count });
const savings = z.object({
  days: count,
  isOn: z.boolean(),
  total: z.extend(savingsRow, { wholeWorkspace: count, sentUsd: z.number(), wholeUsd: z.number() }),
  byDay: z.array(savingsRow),
  byModel: z.array(savingsRow),
  byWorkspace: z.array(savingsRow),
  warnings: z.array(z.string()),
});

const modelPick = z.object({ path: z.string(), symbol: z.optional(z.string()), reason: z.string() });

/** The parts of the engine's `PromptResult` that the panel shows. */
const result = z.object({
  prompt: z.string(),
  model: z.string(),
  budget: count,
  format: z.string(),
  tokens: z.object({
    prompt: count,
    files: count,
    extras: count,
    whole: count,
    workspace: count,
    exact: z.boolean(),
    workspaceExact: z.boolean(),
  }),
  cost: z.object({
    usd: z.number(),
    pricesDate: z.string(),
    replyTokens: count,
    byModel: z.array(modelCost),
  }),
  confidence: z.object({ chance: z.number(), level: z.enum(['low', 'medium', 'high']) }),
  picks: z.optional(z.array(modelPick)),
  files: z.array(promptFile),
  nearMisses: z.array(rankedFile),
  extras: z.array(z.object({ kind: z.string(), tokens: count, isCut: z.boolean() })),
  understood,
  notes: z.array(
    z.object({ path: z.string(), title: z.string(), isStale: z.boolean(), isShown: z.boolean() }),
  ),
  cleanUp: z.optional(
    z.object({
      removed: z.array(z.object({ kind: z.string(), count, example: z.optional(z.string()) })),
      tokensSaved: z.int(),
    }),
  ),
  redactions: z.array(z.object({ path: z.string(), line: count, kind: z.string() })),
  suggestions: z.array(suggestion),
  warnings: z.array(z.string()),
});

const answer = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('no-task') }),
  z.object({ kind: z.literal('prompt'), result }),
  z.object({ kind: z.literal('error'), message: z.string() }),
]);

const citation = z.object({ text: z.string(), path: z.string(), lines });

/** A question to a model, and its answer so far. */
const exchange = z.object({
  question: z.string(),
  answer: z.string(),
  citations: z.array(citation),
  holdsChanges: z.boolean(),
  notes: z.array(z.string()),
  error: z.optional(z.string()),
  phase: z.enum(['waiting', 'ended']),
});

/** How far a request for a model's picks has come. `note` says why it gave none. */
const refinement = z.object({
  phase: z.enum(['idle', 'offered', 'asking']),
  offer: z.optional(z.object({ summary: z.string(), text: z.string() })),
  note: z.optional(z.string()),
});

const panelState = z.object({
  draft,
  surroundings,
  catalog: z.nullable(catalog),
  index: indexState,
  semantic: semanticState,
  answer,
  conversation: z.array(exchange),
  refinement,
  /** The files that the user has unticked, with the row that each had and whether Pith had chosen it for this task. */
  unticked: z.array(z.object({ path: z.string(), row: count, wasChosen: z.boolean() })),
  /** How many choices were put aside when their task was replaced. */
  setAside: count,
  /** Whether a newer answer is on its way. */
  pending: z.boolean(),
});

export const toHost = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  // Messages travel as JSON, which would lose a field that is set to undefined.
  z.object({
    type: z.literal('edit'),
    id: count,
    change: z.partial(draft),
    cleared: z.optional(z.array(z.enum(CLEARABLE))),
  }),
  z.object({ type: z.literal('copy') }),
  z.object({ type: z.literal('complete'), typed: z.string() }),
  z.object({
    type: z.literal('run'),
    action: z.enum(['open-in-chat', 'add', 'choose-models', 'export-csv', 'export-json']),
  }),
  z.object({ type: z.literal('open-file'), path: z.string(), lines: z.optional(lines) }),
  z.object({ type: z.literal('find-neighbours'), path: z.string() }),
  z.object({ type: z.literal('list-folder'), folder: z.string() }),
  z.object({ type: z.literal('filter-files'), filter: z.string() }),
  z.object({ type: z.literal('restore-choices') }),
  z.object({ type: z.literal('forget-choices') }),
  z.object({ type: z.literal('remove'), part: z.enum(['place', 'errors', 'output']) }),
  z.object({ type: z.literal('refine') }),
  z.object({ type: z.literal('agree-to-refine') }),
  z.object({ type: z.literal('stop-refining') }),
  z.object({ type: z.literal('undo-pick'), path: z.string(), symbol: z.optional(z.string()) }),
  z.object({ type: z.literal('ask') }),
  z.object({ type: z.literal('follow-up'), text: z.string() }),
  z.object({ type: z.literal('stop-answer') }),
  z.object({ type: z.literal('close-answer') }),
  z.object({ type: z.literal('preview-changes'), exchange: count }),
  z.object({ type: z.literal('find-route') }),
  z.object({ type: z.literal('read-savings') }),
  z.object({ type: z.literal('clear-savings') }),
  z.object({ type: z.literal('open-folder') }),
  z.object({ type: z.literal('set-semantic'), isOn: z.boolean() }),
  z.object({ type: z.literal('pause-embedding'), isPaused: z.boolean() }),
  z.object({ type: z.literal('restart') }),
]);

export const toPanel = z.discriminatedUnion('type', [
  z.object({ type: z.literal('state'), state: panelState }),
  // `lastEdit` is the id of this panel's newest edit that the host has applied.
  z.object({ type: z.literal('change'), change: z.partial(panelState), lastEdit: count }),
  z.object({ type: z.literal('completions'), typed: z.string(), completions: z.array(completion) }),
  z.object({ type: z.literal('neighbours'), path: z.string(), neighbours }),
  z.object({ type: z.literal('folder'), folder: z.string(), listing }),
  z.object({ type: z.literal('filtered'), filter: z.string(), listing }),
  z.object({ type: z.literal('route'), task: z.string(), route }),
  z.object({ type: z.literal('savings'), savings }),
  z.object({ type: z.literal('copied') }),
  z.object({ type: z.literal('focus-task') }),
]);

export type Answer = z.infer<typeof answer>;
export type Catalog = z.infer<typeof catalog>;
export type Citation = z.infer<typeof citation>;
export type Completion = z.infer<typeof completion>;
export type Detail = z.infer<typeof detail>;
export type Draft = z.infer<typeof draft>;
export type Entry = z.infer<typeof entry>;
export type IndexState = z.infer<typeof indexState>;
export type Listing = z.infer<typeof listing>;
export type ModelPick = z.infer<typeof modelPick>;
export type Neighbours = z.infer<typeof neighbours>;
export type PanelState = z.infer<typeof panelState>;
export type Result = z.infer<typeof result>;
export type Route = z.infer<typeof route>;
export type Savings = z.infer<typeof savings>;
export type Selection = z.infer<typeof selection>;
export type SemanticState = z.infer<typeof semanticState>;
export type Slice = z.infer<typeof slice>;
export type Suggestion = z.infer<typeof suggestion>;
export type ToHost = z.infer<typeof toHost>;
export type ToPanel = z.infer<typeof toPanel>;
