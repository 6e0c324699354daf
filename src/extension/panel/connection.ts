import * as vscode from 'vscode';
import { toHost, type ToHost, type ToPanel } from '../../protocol';
import { previewChanges } from '../ask/apply-changes';
import { messageOf } from '../message-of';
import { readModels, setSemantic } from '../settings';
import { chooseModels, openFile, openFolder } from './actions';
import { pickAndAdd } from './add-to-prompt';
import { copyPrompt, openInChat } from './hand-over';
import { clearLedger, exportLedger } from './ledger';
import type { PanelServices } from './services';

export interface Connection {
  post(message: ToPanel): void;
  /** A hidden panel is told nothing, so that no prompt is built for it. */
  setVisible(visible: boolean): void;
  dispose(): void;
}

const ACTIONS = {
  'open-in-chat': openInChat,
  add: pickAndAdd,
  'choose-models': chooseModels,
  'export-csv': (services: PanelServices) => exportLedger(services, 'csv'),
  'export-json': (services: PanelServices) => exportLedger(services, 'json'),
};

/** Joins one webview to the store: state flows out to it, and its messages are checked and carried out. */
export function connect(webview: vscode.Webview, services: PanelServices): Connection {
  const { store, engine, log } = services;
  let lastEdit = 0;
  let stopWatching: (() => void) | undefined;

  const post = (message: ToPanel) => void webview.postMessage(message);

  function resume(): void {
    if (!stopWatching) services.refreshCatalog();
    post({ type: 'state', state: store.state });
    stopWatching ??= store.watch((change) => post({ type: 'change', change, lastEdit }));
  }

  function pause(): void {
    stopWatching?.();
    stopWatching = undefined;
  }

  /** The page shows the index's own failure, and asks again when the index changes. */
  const listFiles = (wanted: { folder: string } | { filter: string }) =>
    engine
      .call((api) => api.listFiles(wanted, { model: store.state.draft.model, models: readModels() }))
      .catch((error: unknown) => void log.warn('Could not list the files', error));

  async function handle(message: ToHost): Promise<void> {
    switch (message.type) {
      case 'ready':
        lastEdit = 0;
        return resume();
      case 'edit':
        lastEdit = message.id;
        return store.edit({
          ...Object.fromEntries((message.cleared ?? []).map((field) => [field, undefined])),
          ...message.change,
        });
      case 'copy':
        await copyPrompt(services);
        return post({ type: 'copied' });
      case 'complete': {
        const { typed } = message;
        const completions = await engine.call((api) => api.complete(typed)).catch(() => []);
        return post({ type: 'completions', typed, completions });
      }
      case 'find-neighbours': {
        const { path } = message;
        return post({
          type: 'neighbours',
          path,
          neighbours: await engine.call((api) => api.neighbours(path)),
        });
      }
      case 'list-folder': {
        const { folder } = message;
        const listing = await listFiles({ folder });
        return listing && post({ type: 'folder', folder, listing });
      }
      case 'filter-files': {
        const { filter } = message;
        const listing = await listFiles({ filter });
        return listing && post({ type: 'filtered', filter, listing });
      }
      case 'restore-choices':
        return store.restoreChoices();
      case 'forget-choices':
        return store.forgetChoices();
      case 'find-route': {
        const { task, intent } = store.state.draft;
        // The prompt's own error says what is wrong.
        const route = await engine.call((api) => api.route(task, intent)).catch(() => undefined);
        return route && post({ type: 'route', task, route });
      }
      case 'clear-savings':
        await clearLedger(services);
        return handle({ type: 'read-savings' });
      case 'read-savings':
        return post({ type: 'savings', savings: await engine.call((api) => api.savings()) });
      case 'remove':
        services.surroundings.remove(message.part);
        // The chip that had the focus is gone.
        return post({ type: 'focus-task' });
      case 'refine':
        return services.refiner.start();
      case 'agree-to-refine':
        return services.refiner.agree();
      case 'stop-refining':
        return services.refiner.stop();
      case 'undo-pick':
        return services.refiner.undo(message);
      case 'ask':
        return services.conversation.ask('answer');
      case 'follow-up':
        return services.conversation.followUp(message.text);
      case 'stop-answer':
        return services.conversation.stop();
      case 'close-answer':
        return services.conversation.clear();
      case 'preview-changes':
        return previewChanges(services, services.conversation.answerAt(message.exchange));
      case 'run':
        return ACTIONS[message.action](services);
      case 'open-file':
        return openFile(services, message.path, message.lines);
      case 'open-folder':
        return openFolder();
      case 'set-semantic':
        return setSemantic(message.isOn);
      case 'pause-embedding':
        return engine.call((api) => api.pauseEmbedding(message.isPaused));
      case 'restart':
        return engine.start();
    }
  }

  const subscription = webview.onDidReceiveMessage((data: unknown) => {
    const parsed = toHost.safeParse(data);
    if (!parsed.success) return log.warn('Ignored a malformed message from the panel', parsed.error.issues);
    handle(parsed.data).catch((error: unknown) =>
      vscode.window.showErrorMessage(`Pith: ${messageOf(error)}`),
    );
  });

  return {
    post,
    setVisible: (visible) => (visible ? resume() : pause()),
    dispose() {
      pause();
      subscription.dispose();
    },
  };
}
