export const MAX_FILE_BYTES = 8 * 1024 * 1024;
export const MAX_TASK_CHARACTERS = 2 * 1024 * 1024;
export const MAX_FILES = 500_000;
export const MAX_BUDGET = 10_000_000;
