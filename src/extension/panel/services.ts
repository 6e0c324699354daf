import type * as vscode from 'vscode';
import type { EditorState } from '../../operations/editor';
import type { Draft } from '../../protocol';
import type { Conversation } from '../ask/conversation';
import type { PanelRequest } from '../engine-host/api';
import type { EngineSupervisor } from '../engine-host/supervisor';
import type { EngineThread } from '../engine-host/thread';
import type { Refiner } from '../refine/refiner';
import type { Cursor } from '../surroundings/follow-cursor';
import type { Surroundings } from '../surroundings/surroundings';
import type { Terminals } from '../surroundings/terminals';
import type { PanelStore } from './store';

/** What the sidebar and the editor panel share. */
export interface PanelServices {
  context: vscode.ExtensionContext;
  engine: EngineSupervisor;
  store: PanelStore;
  log: vscode.LogOutputChannel;
  conversation: Conversation;
  refiner: Refiner;
  surroundings: Surroundings;
  cursor: Cursor;
  terminals: Terminals;
  /** All that the panel's prompt is built from. */
  inputsFor: (draft: Draft) => { request: PanelRequest; editor: EditorState };
  editorStateFor: (draft: Pick<Draft, 'task' | 'problems' | 'diff'>) => EditorState;
  sendUnsavedText: (api: EngineThread['api']) => Promise<void>;
  /** Branches and templates come and go unannounced. */
  refreshCatalog: () => void;
}
