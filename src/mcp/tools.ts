import { type Operation, operations } from '../operations';
import { editOperations } from '../operations/edit';
import { type Profile, PROFILES } from './profiles';

export interface Tool {
  /** The smallest profile that has it. */
  profile: Profile;
  description: string;
  operation: Operation;
  /** The operation's inputs that it lists. The full profile lists `more` too. */
  inputs: string[];
  more?: string[];
  /** Its result can be longer than a page. */
  isPaged?: boolean;
  /** What it does to the user's data. All others only read. */
  writes?: 'adds' | 'changes';
}

const FILTERS = ['path', 'language', 'kind'];

const TOOLS: Record<string, Tool> = {
  enhance_prompt: {
    profile: 'minimal',
    description:
      'The code that a task needs, with paths and line numbers. Call this first, before searching or reading files.',
    operation: operations.prompt,
    inputs: ['task', 'budget'],
    more: ['at', 'pin', 'exclude', 'within', 'diff', 'since', 'tree', 'intent', 'strict', 'clean'],
  },
  query_context: {
    profile: 'minimal',
    description: 'Ranked files, reasons and line ranges for a question. No code.',
    operation: operations.find,
    inputs: ['query', 'topK'],
    more: FILTERS,
    isPaged: true,
  },
  search_signatures: {
    profile: 'default',
    description: 'Signatures of the symbols with this name.',
    operation: operations.symbols,
    inputs: ['query'],
    more: ['limit', ...FILTERS],
    isPaged: true,
  },
  get_source: {
    profile: 'minimal',
    description: 'The code of symbols, files or lines, or the function around path:line or an exact message.',
    operation: operations.source,
    inputs: ['target', 'targets'],
    isPaged: true,
  },
  read_context: {
    profile: 'default',
    description: 'A map of the most central files and signatures.',
    operation: operations.outline,
    inputs: ['module', 'budget'],
  },
  explain_file: {
    profile: 'default',
    description: "A file's symbols, imports and tests, or a symbol's source, calls and tests.",
    operation: operations.explain,
    inputs: ['path'],
    isPaged: true,
  },
  find_usages: {
    profile: 'default',
    description: 'Where a symbol, a field or a config key is used.',
    operation: operations.usages,
    inputs: ['symbol'],
    isPaged: true,
  },
  trace_calls: {
    profile: 'default',
    description: "A function's callers and callees, or the path of calls to another, with the code.",
    operation: operations.calls,
    inputs: ['symbol', 'to'],
    isPaged: true,
  },
  get_impact: {
    profile: 'default',
    description: 'What a change reaches, and the tests to run.',
    operation: operations.impact,
    inputs: ['file', 'depth'],
    more: ['since'],
    isPaged: true,
  },
  get_map: {
    profile: 'default',
    description: 'A map of the workspace.',
    operation: operations.map,
    inputs: ['type', 'folder'],
    more: ['mermaid'],
    isPaged: true,
  },
  get_routing: {
    profile: 'default',
    description: 'The model tier for a task, with costs.',
    operation: operations.route,
    inputs: ['task'],
  },
  create_checkpoint: {
    profile: 'default',
    description: 'Saves a note with the branch and changed files.',
    operation: operations.checkpoint,
    inputs: ['note'],
    writes: 'adds',
  },
  get_health: {
    profile: 'default',
    description: "Checks Pith's config and index, with fixes.",
    operation: operations.doctor,
    inputs: [],
  },
  search_text: {
    profile: 'default',
    description: 'The lines that hold a text or match a regular expression, by symbol.',
    operation: operations.grep,
    inputs: ['pattern', 'regex', 'ignoreCase', 'limit', 'path'],
    more: ['language', 'kind'],
    isPaged: true,
  },
  get_report: {
    profile: 'full',
    description: 'Sizes, import cycles, unused exports, TODOs and breaches of layer rules.',
    operation: operations.report,
    inputs: ['path', 'limit'],
    isPaged: true,
  },
  list_checkpoints: {
    profile: 'full',
    description: 'The latest checkpoints.',
    operation: operations.checkpoints,
    inputs: ['limit'],
    isPaged: true,
  },
  get_brief: {
    profile: 'full',
    description:
      'What the project is, the last checkpoint, and the symbols changed since. Call it when you start.',
    operation: operations.brief,
    inputs: ['since', 'budget'],
  },
  search_notes: {
    profile: 'full',
    description: "The team's notes of decisions and pitfalls.",
    operation: operations.notes,
    inputs: ['query'],
    isPaged: true,
  },
  add_note: {
    profile: 'full',
    description: 'Writes a note in .pith/notes, which joins later prompts about that code.',
    operation: operations.addNote,
    inputs: ['text', 'about'],
    writes: 'adds',
  },
  remove_note: {
    profile: 'full',
    description: 'Deletes a note.',
    operation: operations.removeNote,
    inputs: ['id'],
    writes: 'changes',
  },
  list_claims: {
    profile: 'full',
    description: 'The files that agents have claimed.',
    operation: operations.claims,
    inputs: [],
    isPaged: true,
  },
  claim_files: {
    profile: 'full',
    description: 'Tells other agents that you are editing these. It fails if another has one.',
    operation: operations.claim,
    inputs: ['agent', 'paths', 'minutes'],
    writes: 'adds',
  },
  release_files: {
    profile: 'full',
    description: 'Ends your claims.',
    operation: operations.release,
    inputs: ['agent', 'paths'],
    writes: 'changes',
  },
  replace_symbol: {
    profile: 'edit',
    description: 'Plans to replace a symbol. Returns a diff and an id for apply_edit.',
    operation: editOperations.replaceSymbol,
    inputs: ['symbol', 'code'],
  },
  insert_code: {
    profile: 'edit',
    description: 'Plans to put code beside a symbol. Returns a diff and an id for apply_edit.',
    operation: editOperations.insertCode,
    inputs: ['symbol', 'code', 'before'],
  },
  remove_symbol: {
    profile: 'edit',
    description: 'Plans to remove a symbol. Returns a diff and an id for apply_edit.',
    operation: editOperations.removeSymbol,
    inputs: ['symbol'],
  },
  rename_symbol: {
    profile: 'edit',
    description: 'Plans a rename across files. Returns a diff and an id for apply_edit.',
    operation: editOperations.renameSymbol,
    inputs: ['symbol', 'newName'],
  },
  plan_patch: {
    profile: 'edit',
    description: 'Plans any change. Returns a diff and an id for apply_edit.',
    operation: editOperations.planPatch,
    inputs: ['patch'],
  },
  apply_edit: {
    profile: 'edit',
    description: 'Makes a planned edit, unless a file has changed or it breaks the syntax.',
    operation: editOperations.applyEdit,
    inputs: ['id'],
    writes: 'changes',
  },
  undo_edit: {
    profile: 'edit',
    description: 'Takes back the last edit.',
    operation: editOperations.undoEdit,
    inputs: [],
    writes: 'changes',
  },
};

export function toolsOf(profile: Profile): [name: string, tool: Tool][] {
  return Object.entries(TOOLS).filter(
    ([, tool]) => PROFILES.indexOf(tool.profile) <= PROFILES.indexOf(profile),
  );
}
