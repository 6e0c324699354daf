import type * as vscode from 'vscode';
import type { EditorState } from '../../operations/editor';
import type { Draft } from '../../protocol';
import type { Conversation } from '../ask/conversation';
import type { EngineSupervisor } from '../engine-host/supervisor';
import type { EngineThread } from '../engine-host/thread';
import type { PanelStore } from './store';

/** What the sidebar and the editor panel share. */
export interface PanelServices {
  context: vscode.ExtensionContext;
  engine: EngineSupervisor;
  store: PanelStore;
  log: vscode.LogOutputChannel;
  conversation: Conversation;
  editorStateFor: (draft: Pick<Draft, 'task' | 'problems' | 'diff'>) => EditorState;
  sendUnsavedText: (api: EngineThread['api']) => Promise<void>;
  /** Branches and templates come and go unannounced. */
  refreshCatalog: () => void;
}
