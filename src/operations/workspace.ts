/** Opening a workspace, apart from the operations, so that indexing can start while they load. */
export { notePanelVisible, releaseMemory } from '../engine/base/release-memory';
export { type IndexStatus, type SemanticStatus, Workspace, type WorkspaceOptions } from '../engine/workspace';
export * from './basics';
