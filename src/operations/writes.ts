import { editOperations } from './edit';
import { memoryOperations } from './memory';
import type { Operation } from './operation';

const { addNote, removeNote, checkpoint, claim, release } = memoryOperations;

const FOR_FILES = new Set<Operation>([addNote, removeNote, ...Object.values(editOperations)]);
const FOR_RECORDS = new Set<Operation>([checkpoint, claim, release]);

/** Whether it changes the workspace's files, or plans to. */
export const writesFiles = (operation: Operation) => FOR_FILES.has(operation);

/** Whether it writes those, or the user's records in Pith's own folder. */
export const writes = (operation: Operation) => FOR_FILES.has(operation) || FOR_RECORDS.has(operation);

const PLANS = new Set<Operation>(Object.values(editOperations));
for (const operation of [editOperations.applyEdit, editOperations.undoEdit]) PLANS.delete(operation);

/** A second plan does no harm: nobody has the id of the first. */
export const mustNotRepeat = (operation: Operation) => writes(operation) && !PLANS.has(operation);
