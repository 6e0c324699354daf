/** Opening a workspace, apart from the operations, so that indexing can start while they load. */
export { readArchivesAsFiles } from '../engine/electron';
export { messageOf, PithError } from '../engine/errors';
export { MAX_TASK_CHARACTERS } from '../engine/limits';
export { thisPlatform } from '../engine/platform';
export { type IndexStatus, type SemanticStatus, Workspace, type WorkspaceOptions } from '../engine/workspace';
export { decodeText } from '../engine/workspace/decode';
export { pathWithin, projectFolderOf } from '../engine/workspace/roots';
