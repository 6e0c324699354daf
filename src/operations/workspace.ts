/** Opening a workspace, apart from the operations, so that indexing can start while they load. */
export { pithFolder } from '../engine/base/home';
export { readArchivesAsFiles } from '../engine/base/electron';
export { messageOf, PithError } from '../engine/base/errors';
export { MAX_TASK_CHARACTERS } from '../engine/base/limits';
export { thisPlatform } from '../engine/base/platform';
export { type IndexStatus, type SemanticStatus, Workspace, type WorkspaceOptions } from '../engine/workspace';
export { decodeText } from '../engine/files/read/decode';
export { pathWithin, projectFolderOf } from '../engine/files/roots';
