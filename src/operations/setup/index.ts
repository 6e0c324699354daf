/** Registering Pith with other agents. It writes outside the workspace, so no server offers it. */
export { applySetup, type SetupOutcome } from './apply';
export { warningAbout } from './lasting-path';
export { type FileChange, planSetup, type SetupPlan, type SetupRequest } from './plan';
export { commandLineServer, type ServerCommand } from './server-command';
export { type ClientStatus, setupStatus } from './status';
export type * from './results';
