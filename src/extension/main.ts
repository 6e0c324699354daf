import * as vscode from 'vscode';
import { renewLauncher } from '../operations/setup/launcher';
import type { Answer, Draft } from '../protocol';
import { installationOf } from './agent-setup';
import { announceTools } from './announce-tools';
import { Conversation } from './ask/conversation';
import { registerParticipant } from './ask/participant';
import { registerCommands } from './commands';
import { trackEditorState } from './editor-state';
import { EngineSupervisor } from './engine-host/supervisor';
import { registerMcpServer, windowIdOf } from './mcp-definition';
import { messageOf } from './message-of';
import { registerEditorPanel } from './panel/editor';
import { followEdits } from './panel/follow-edits';
import { keepDraft } from './panel/kept-draft';
import type { PanelServices } from './panel/services';
import { registerSidebar } from './panel/sidebar';
import { PanelStore } from './panel/store';
import { Refiner } from './refine/refiner';
import { onSettingsChange, readModels } from './settings';
import { showIndexStatus } from './status-bar';
import { followCursor } from './surroundings/follow-cursor';
import { Surroundings } from './surroundings/surroundings';
import { watchTerminals } from './surroundings/terminals';
import { offerQuickFix } from './surroundings/ways-in';
import { trackUnsavedText } from './unsaved-text';
import { onEngineOptionsChange, readEngineOptions } from './workspace-options';

let stopEngine: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Pith', { log: true });
  const engine: EngineSupervisor = new EngineSupervisor(
    context.asAbsolutePath('dist/engine-worker.js'),
    () => ({ ...readEngineOptions(), editor: windowIdOf(context) }),
    async () => {
      await engine.call((api) => unsavedText.sendTo(api));
      return surroundings.selection;
    },
  );
  const store = new PanelStore(ask);
  const unsavedText = trackUnsavedText(() => store.invalidate());
  const editorState = trackEditorState();
  const surroundings = new Surroundings(() => services);
  const services: PanelServices = {
    context,
    engine,
    store,
    log,
    refreshCatalog,
    conversation: new Conversation(() => services),
    refiner: new Refiner(() => services),
    surroundings,
    cursor: followCursor(
      (place) => surroundings.follow(place),
      (path) => surroundings.leave(path),
    ),
    terminals: watchTerminals(),
    inputsFor: (draft) => ({
      request: { ...draft, models: readModels(), at: surroundings.at, picks: services.refiner.picks },
      // The place says which file is open, and the user can remove it.
      editor: { ...editorState.stateFor(draft), active: undefined, ...surroundings.editorState },
    }),
    editorStateFor: (draft) => editorState.stateFor(draft),
    sendUnsavedText: (api) => unsavedText.sendTo(api),
  };

  function refreshCatalog(): void {
    if (['no-folder', 'failed'].includes(engine.status.phase)) return;
    engine
      .call((api) => api.catalog(readModels()))
      .then(
        (catalog) => store.update({ catalog }),
        (error: unknown) => log.warn('Could not list the models', error),
      );
  }

  async function ask(draft: Draft): Promise<Answer> {
    const build = () =>
      engine.call(async (api) => {
        await unsavedText.sendTo(api);
        const { request, editor } = services.inputsFor(draft);
        return api.prompt(request, editor);
      });
    try {
      const answer = await build();
      // Only the engine can say whether the task is about the place, and so whether a server is worth asking.
      const isCurrent = answer.kind === 'prompt' && draft === store.state.draft;
      return isCurrent && (await surroundings.consultLanguageServer(answer.result)) ? await build() : answer;
    } catch (error) {
      log.error('Could not build a prompt', error);
      const message = `Pith could not build the prompt (${messageOf(error)}). The Pith output channel has the details.`;
      return { kind: 'error', message };
    }
  }

  context.subscriptions.push(
    log,
    store,
    unsavedText,
    editorState,
    services.cursor,
    services.terminals,
    offerQuickFix(),
    keepDraft(store, context.workspaceState),
    followEdits(services),
    ...registerCommands(services),
    showIndexStatus(engine),
    registerSidebar(services),
    registerEditorPanel(services),
    registerMcpServer(context),
    announceTools(services),
    registerParticipant(services),
    onEngineOptionsChange(() => engine.start()),
    onSettingsChange((changed) => {
      refreshCatalog();
      store.edit(changed);
    }),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      if (store.state.draft.problems || uris.some(({ fsPath }) => surroundings.isAt(fsPath)))
        store.invalidate();
    }),
  );

  store.edited.listen(({ task }) => {
    services.refiner.followTask(task);
    surroundings.followTask(task);
  });
  followEngine(services);
  engine.start();
  services.cursor.report();
  renewLauncher(installationOf(context)).catch((error: unknown) =>
    log.warn('Could not renew the script that other agents start', error),
  );
  stopEngine = () => engine.stop();
}

export async function deactivate(): Promise<void> {
  await stopEngine?.();
}

function followEngine({ engine, store, surroundings, log, refreshCatalog }: PanelServices): void {
  const noteVisibility = () =>
    void engine.call((api) => api.notePanelVisible(store.isWatched)).catch(() => undefined);
  store.watchersChanged.listen(noteVisibility);
  engine.started.listen(() => {
    noteVisibility();
    log.info('The engine has started');
    store.invalidate();
    refreshCatalog();
  });
  engine.statusChanged.listen((index) => {
    if (index.phase === 'failed') log.error(index.message ?? 'Indexing failed');
    else if (index.phase !== store.state.index.phase)
      log.info(`The index is ${index.phase}, with ${index.files} files`);
    store.update({ index });
    if (index.phase !== 'ready') return;
    store.invalidate();
    void surroundings.checkFile();
    if (store.isWatched) refreshCatalog();
  });
  engine.semanticChanged.listen((semantic) => {
    if (semantic.message) log.warn(semantic.message);
    // Not for each file: the list must not keep moving under the pointer.
    const isNews = semantic.phase === 'ready' || store.state.semantic.phase === 'loading';
    store.update({ semantic });
    if (isNews) store.invalidate();
  });
  engine.died.listen(({ cause, restarting }) => {
    log.error('The engine stopped', cause);
    const outcome = restarting ? 'It is being restarted.' : 'Open the Pith panel to start it again.';
    void vscode.window.showWarningMessage(`Pith's engine stopped unexpectedly. ${outcome}`);
  });
}
