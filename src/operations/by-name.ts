/** The operations of a workspace, each loaded only when it is asked for. */
import type { editOperations } from './edit';
import type { operations } from './index';
import type { Operation } from './operation';

export type Named = Omit<typeof operations, 'savings' | 'cost' | 'doctor'> & typeof editOperations;
export type OperationName = keyof Named;

const edits = async () => (await import('./edit')).editOperations;
const notes = () => import('./memory/notes');
const claims = () => import('./memory/claims');
const checkpoints = () => import('./memory/checkpoint');

const MODULES: { [Name in OperationName]: () => Promise<Pick<Named, Name>> } = {
  prompt: () => import('./prompt'),
  find: () => import('./find'),
  symbols: () => import('./lookup/symbols'),
  source: () => import('./lookup/source'),
  grep: () => import('./lookup/grep'),
  outline: () => import('./lookup/outline'),
  report: () => import('./report'),
  route: () => import('./route'),
  explain: () => import('./graph/explain'),
  usages: () => import('./graph/usages'),
  calls: () => import('./graph/calls'),
  impact: () => import('./graph/impact'),
  map: () => import('./graph/map'),
  brief: () => import('./memory/brief'),
  check: () => import('./check'),
  index: () => import('./index-workspace'),
  checkpoint: checkpoints,
  checkpoints,
  notes,
  addNote: notes,
  removeNote: notes,
  claims,
  claim: claims,
  release: claims,
  replaceSymbol: edits,
  insertCode: edits,
  removeSymbol: edits,
  renameSymbol: edits,
  planPatch: edits,
  applyEdit: edits,
  undoEdit: edits,
};

export async function loadOperation(name: OperationName): Promise<Operation> {
  return ((await MODULES[name]()) as Record<OperationName, Operation>)[name];
}
