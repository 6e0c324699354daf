/** What a front end needs before it knows whether it will open a workspace. None of it loads the engine. */
export { readArchivesAsFiles } from '../engine/base/electron';
export { messageOf, PithError } from '../engine/base/errors';
export { pithFolder } from '../engine/base/home';
export { MAX_TASK_CHARACTERS } from '../engine/base/limits';
export { thisPlatform } from '../engine/base/platform';
export { decodeText } from '../engine/files/read/decode';
export { pathWithin, projectFolderOf, resolveRoots } from '../engine/files/roots';
