import { type Answer, asksForPrompt, type Draft, NO_SELECTION, type PanelState } from '../../protocol';
import { createSignal } from '../signal';
import { nextUnticked } from './rows';
import { TaskChoices } from './task-choices';

/** Long enough to skip most keystrokes, short enough that results seem to follow the typing. */
const TYPING_PAUSE_MS = 80;
/** Edits in the workspace come in bursts, and the user is not looking at the panel. */
const WORKSPACE_PAUSE_MS = 300;

/**
 * The one state that every open panel shows. It asks the engine one question at a time, so answers cannot
 * overtake each other, and it drops an answer whose draft has been edited since.
 */
export class PanelStore {
  state: PanelState = {
    draft: { task: '', ...NO_SELECTION },
    surroundings: {},
    catalog: null,
    index: { phase: 'no-folder', done: 0, total: 0, files: 0 },
    semantic: { phase: 'off', done: 0, total: 0 },
    answer: { kind: 'no-task' },
    unticked: [],
    setAside: 0,
    conversation: [],
    refinement: { phase: 'idle' },
    pending: false,
  };

  /** Unlike `watch`, listening to this makes nobody build a prompt. */
  readonly edited = createSignal<Draft>();
  readonly watchersChanged = createSignal();
  private readonly choices = new TaskChoices();
  private answeredTask = '';
  private readonly changed = createSignal<Partial<PanelState>>();
  private stale = false;
  private timer?: NodeJS.Timeout;
  private asking?: Promise<void>;

  /** `ask` reports a failure as an answer: it never rejects. */
  constructor(private readonly ask: (draft: Draft) => Promise<Answer>) {}

  /** Answers are kept up to date only while someone watches. Returns the function that stops watching. */
  watch(listener: (change: Partial<PanelState>) => void): () => void {
    const stop = this.changed.listen(listener);
    if (this.stale) this.askAfter(0);
    this.watchersChanged.emit();
    return () => {
      stop();
      this.watchersChanged.emit();
    };
  }

  get isWatched(): boolean {
    return this.changed.hasListeners();
  }

  edit(change: Partial<Draft>): void {
    this.stale = true;
    const draft = this.choices.apply(this.state.draft, change);
    this.update({ draft, setAside: this.choices.setAside, pending: true });
    this.edited.emit(this.state.draft);
    this.askAfter('task' in change || 'budget' in change ? TYPING_PAUSE_MS : 0);
  }

  /** Notes that something beside the draft has changed what is asked, so that an answer on its way is dropped. */
  steer(change: Partial<PanelState> = {}): void {
    this.stale = true;
    this.state = { ...this.state, draft: { ...this.state.draft } };
    this.update({ ...change, pending: true });
    this.askAfter(TYPING_PAUSE_MS);
  }

  restoreChoices(): void {
    this.edit(this.choices.takeBack(this.state.draft));
  }

  forgetChoices(): void {
    this.choices.forget();
    this.update({ setAside: 0 });
  }

  /** Notes that the files have changed under the current answer. */
  invalidate(): void {
    this.stale = true;
    if (!this.state.pending) this.askAfter(WORKSPACE_PAUSE_MS);
  }

  /** The answer to the draft as it stands, which by then is also the one that the panels show. */
  async currentAnswer(): Promise<Answer> {
    do await this.askIfStale();
    while (this.state.pending);
    return this.state.answer;
  }

  update(change: Partial<PanelState>): void {
    this.state = { ...this.state, ...change };
    this.changed.emit(change);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private askAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    if (this.isWatched) this.timer = setTimeout(() => void this.askIfStale(), milliseconds);
  }

  private async askIfStale(): Promise<void> {
    while (this.asking) await this.asking;
    if (!this.stale) return;

    this.stale = false;
    this.asking = this.answer(this.state.draft);
    await this.asking;
    this.asking = undefined;
  }

  private async answer(draft: Draft): Promise<void> {
    const answer: Answer = asksForPrompt(draft, this.state.surroundings)
      ? await this.ask(draft)
      : { kind: 'no-task' };
    if (draft !== this.state.draft) return;

    const unticked = nextUnticked(
      this.state.unticked,
      this.state.answer,
      draft,
      draft.task !== this.answeredTask,
    );
    this.answeredTask = draft.task;
    this.update({ answer, unticked, pending: false });
    if (this.stale) this.askAfter(WORKSPACE_PAUSE_MS);
  }
}
