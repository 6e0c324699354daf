/** Apart from the operations, so that a front end can show them without loading any. */
export { DEFAULT_MODEL } from '../engine/models/default-model';

export const DEFAULT_BUDGET = 8000;
export const DEFAULT_TOP = 10;
export const DEFAULT_FORMAT = 'markdown';
export const DEFAULT_SYMBOLS = 20;
export const DEFAULT_MATCHES = 50;
/** Comes to fewer than 8,000 characters. */
export const DEFAULT_OUTLINE_BUDGET = 1600;
export const DEFAULT_REPORT_ROWS = 10;
export const DEFAULT_CHECKPOINTS = 5;
export const DEFAULT_BRIEF_BUDGET = 1500;
export const DEFAULT_CLAIM_MINUTES = 30;
export const DEFAULT_SAVINGS_DAYS = 30;
