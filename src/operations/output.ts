/** Writing a result to a file, apart from the engine, which the editor's own thread does not load. */
export { causeOf } from '../engine/base/errors';
export { writeOutput } from '../engine/base/write-output';
