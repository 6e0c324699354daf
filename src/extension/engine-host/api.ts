import type { AskInput, AskResult } from '../../operations/ask';
import type { Prepared } from '../../operations/ask/question';
import type { AskRecipe } from '../../operations/ask/recipes';
import type { ChatParts } from '../../operations/chat-parts';
import type { Proposal } from '../../operations/edit/in-editor';
import type { EditorState, SavedDraft, Shelf } from '../../operations/editor';
import type { NetworkSettings } from '../../operations/network';
import type { Question } from '../../operations/pick-rounds';
import type { Offer } from '../../operations/refine';
import type { ClientStatus, FileChange, SetupOutcome, SetupPlan, SetupRequest } from '../../operations/setup';
import type {
  Answer,
  Catalog,
  Completion,
  Draft,
  IndexState,
  Listing,
  ModelPick,
  Neighbours,
  Result,
  Route,
  Savings,
  Selection,
  SemanticState,
} from '../../protocol';

/** What a worker is started with. When any of it changes, a new worker takes over. */
export interface EngineOptions {
  roots: string[];
  git: boolean;
  /** Where to look for git before the PATH. */
  gitPath?: string[];
  trusted: boolean;
  exclude: string[];
  semantic: boolean;
  network?: NetworkSettings;
  rebuild?: boolean;
  /** Tells this window from others. With it, the worker serves other processes too. */
  editor?: string;
}

/** A draft with all else that goes into the panel's prompt. `models` is the setting, which the engine checks. */
export type PanelRequest = Draft & { models?: unknown; at?: string; picks?: ModelPick[] };

type Keys = Partial<Record<string, string>>;

export interface AskApi {
  prepareQuestion(
    recipe: AskRecipe,
    request: Partial<PanelRequest> & { task: string },
    editor?: EditorState,
  ): Promise<Prepared>;
  rebuildQuestion(origin: Prepared['origin'], budget: number): Promise<Prepared | undefined>;
  followUp(question: Prepared, answer: string, text: string): Promise<Prepared>;
  keyVariables(): Promise<string[]>;
  knownSummary(question: Prepared, model: string): Promise<string | undefined>;
  noteAnswer(
    question: Prepared,
    answer: { model: string; text: string },
    frontEnd: 'panel' | 'chat',
  ): Promise<void>;
  /** Its progress comes as `reportAnswer`, under this id. */
  askProvider(id: number, question: Prepared, choice: AskInput, keys: Keys): Promise<AskResult>;
  pickQuestion(request: PanelRequest, editor: EditorState, search?: string[]): Promise<Question | undefined>;
  pickOffer(question: Question, to: string | Keys): Promise<Offer>;
  pickWithProviders(
    id: string,
    question: Question,
    keys: Keys,
  ): Promise<{ text: string; warnings: string[] }>;
  notePicks(question: Question, reply: { model: string; text: string }): Promise<string[]>;
  cancelAnswer(id: number | string): void;
  proposeChanges(answer: string): Promise<Proposal[]>;
}

export interface AnswerProgress {
  id: number;
  text?: string;
  isRestart?: boolean;
  notice?: string;
}

/** The calls from the extension host to the worker. */
export interface EngineApi extends AskApi {
  /** `models` is the setting, which the engine checks. */
  catalog(models: unknown): Promise<Catalog>;
  prompt(request: PanelRequest, editor?: EditorState): Promise<Answer>;
  chatParts(request: PanelRequest, editor: EditorState, unsaved: string[]): Promise<ChatParts>;
  complete(typed: string): Promise<Completion[]>;
  listFiles(
    wanted: { folder: string } | { filter: string },
    draft: { model?: string; models?: unknown },
  ): Promise<Listing>;
  neighbours(path: string): Promise<Neighbours>;
  route(task: string, intent?: string): Promise<Route>;
  recordPrompt(result: Pick<Result, 'model' | 'tokens' | 'cost'>): Promise<string[]>;
  savings(): Promise<Savings>;
  exportLedger(format: 'csv' | 'json'): Promise<string>;
  clearLedger(): Promise<void>;
  setupStatus(project: string): Promise<ClientStatus[]>;
  planSetup(request: SetupRequest): Promise<SetupPlan>;
  applySetup(changes: FileChange[]): Promise<SetupOutcome>;
  pauseEmbedding(isPaused: boolean): Promise<void>;
  skipped(): Promise<{ path: string; reason: string }[]>;
  listDrafts(shelf: Shelf): Promise<{ drafts: SavedDraft[]; warnings: string[] }>;
  saveDraft(shelf: Shelf, name: string, selection: Selection): Promise<void>;
  removeDraft(shelf: Shelf, name: string): Promise<void>;
  workspacePath(absolutePath: string): string;
  indexedPath(absolutePath: string): Promise<string | undefined>;
  setUnsavedText(absolutePath: string, text: string | undefined): void;
  absolutePath(path: string): string | undefined;
  notePanelVisible(isVisible: boolean): void;
  close(): Promise<void>;
}

/** The calls from the worker to the extension host. */
export interface HostApi {
  reportStatus(status: IndexState): void;
  reportSemantic(status: SemanticState): void;
  reportAnswer(progress: AnswerProgress): void;
  /** For the editor's own agent. The worker is sent the unsaved text first. */
  readSelection(): Promise<{ absolutePath: string; at: string } | undefined>;
}
