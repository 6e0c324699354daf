/** The entry of the thread that runs the engine, and the only file of the extension that loads it. */
import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import * as editor from '../../operations/editor';
import { setNetworkSettings } from '../../operations/network';
import { runOperation } from '../../operations/operation';
import { notePanelVisible, PithError, readArchivesAsFiles } from '../../operations/workspace';
import { Worktrees } from '../../operations/worktrees';
import type { EngineApi, EngineOptions, HostApi } from './api';
import { askApi } from './asking';
import { shareEngine } from './sharing';

readArchivesAsFiles();

const loadSetup = () => import('../../operations/setup');
const loadSavings = () => import('../../operations/savings');

const api: EngineApi = {
  ...askApi(
    () => workspace,
    (progress) => void host.reportAnswer(progress),
  ),
  catalog: (models) => editor.listChoices(workspace, models),
  async prompt(draft, editorState = { edited: [] }) {
    try {
      return { kind: 'prompt', result: await editor.promptInEditor(workspace, draft, editorState) };
    } catch (error) {
      // An error loses its class between threads, so one that is meant for the user travels as data.
      if (error instanceof PithError) return { kind: 'error', message: error.message };
      throw error;
    }
  },
  chatParts: async (...args) => (await import('../../operations/chat-parts')).chatPartsOf(workspace, ...args),
  complete: (typed) => editor.complete(workspace, typed),
  listFiles: (wanted, draft) => editor.listFiles(workspace, wanted, draft),
  neighbours: (path) => editor.neighboursOf(workspace, path),
  route: (task, intent) => editor.routeOf(workspace, task, intent),
  async recordPrompt(result) {
    const warnings: string[] = [];
    await editor.recordPrompt(workspace, { ...result, warnings }, 'panel');
    return warnings;
  },
  savings: async () => ({
    ...(await runOperation((await loadSavings()).savings, {}, {})),
    entries: undefined,
  }),
  exportLedger: async (format) => (await loadSavings()).exportLedger(format),
  clearLedger: async () => (await loadSavings()).clearLedger(),
  setupStatus: async (project) => (await loadSetup()).setupStatus(project),
  planSetup: async (request) => (await loadSetup()).planSetup(request),
  applySetup: async (changes) => (await loadSetup()).applySetup(changes),
  pauseEmbedding: async (isPaused) => (await workspace.semantic)?.setPaused(isPaused),
  skipped: () => workspace.skipped(),
  listDrafts: (shelf) => editor.listDrafts(workspace.roots, shelf),
  saveDraft: (shelf, name, selection) => editor.saveDraft(workspace.roots, shelf, name, selection),
  removeDraft: (shelf, name) => editor.removeDraft(workspace.roots, shelf, name),
  workspacePath: (path) => editor.pathInWorkspace(workspace, path),
  indexedPath: (path) => editor.indexedPathOf(workspace, path),
  setUnsavedText: (path, text) => workspace.setUnsavedText(path, text),
  absolutePath: (path) => editor.absolutePathOf(workspace, path),
  notePanelVisible,
  async close() {
    await (await sharing)?.close();
    await worktrees.close();
  },
};

const host = createBirpc<HostApi, EngineApi>(api, {
  post: (message) => parentPort!.postMessage(message),
  on: (receive) => parentPort!.on('message', receive),
  eventNames: ['reportStatus', 'reportSemantic', 'reportAnswer'],
});

const { network = {}, editor: window, ...options } = workerData as EngineOptions;
setNetworkSettings(network);

const worktrees = new Worktrees({
  ...options,
  watch: true,
  onStatus: (status) => void host.reportStatus(status),
  onSemanticStatus: (status) => void host.reportSemantic(status),
});
const workspace = worktrees.served;
const sharing = window ? shareEngine(worktrees, window, () => host.readSelection()) : undefined;
