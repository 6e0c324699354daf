import type { Question } from '../../operations/pick-rounds';
import type { ModelPick, PanelState } from '../../protocol';
import { messageOf } from '../message-of';
import { continued } from '../panel/same-task';
import type { PanelServices } from '../panel/services';
import { findPicker, type Picker } from './picker';

const AGREED = 'refine-agreed.1';

const loadRounds = () => import('../../operations/pick-rounds');

/** The picks of the user's model for the panel's task. It asks only when the user presses the button. */
export class Refiner {
  picks: ModelPick[] = [];
  /** The task that the picks, or the request for them, belong to. */
  private wording?: string;
  private running?: AbortController;
  private decide?: (isWanted: boolean) => void;

  constructor(private readonly services: () => PanelServices) {}

  async start(): Promise<void> {
    const { store } = this.services();
    if (this.running || store.state.draft.task.trim() === '') return;
    const running = (this.running = new AbortController());
    this.wording = store.state.draft.task.trim();
    this.show({ phase: 'asking' });
    const fault = await this.pick(running.signal).catch(messageOf);
    const { leftLocal } = await loadRounds();
    if (running.signal.aborted) return;
    this.running = undefined;
    const note = fault && (this.picks.length > 0 ? `${fault} The earlier picks stay.` : leftLocal(fault));
    this.show({ phase: 'idle', note });
  }

  agree(): void {
    this.decide?.(true);
  }

  /** Declines the offer, stops the request, or closes the note. */
  stop(): void {
    this.running?.abort();
    this.running = undefined;
    this.decide?.(false);
    this.show({ phase: 'idle' });
  }

  undo({ path, symbol }: Omit<ModelPick, 'reason'>): void {
    const ofFile = this.picks.filter((it) => it.path === path);
    // A pick whose symbol has gone since is shown as one of its file.
    const exact = ofFile.filter((it) => it.symbol === symbol);
    this.setPicks(this.picks.filter((it) => !(exact.length > 0 ? exact : ofFile).includes(it)));
  }

  followTask(task: string): void {
    if (this.wording === undefined) return;
    this.wording = continued(this.wording, task);
    if (this.wording === undefined) this.end();
  }

  end(): void {
    this.wording = undefined;
    this.stop();
    if (this.picks.length > 0) this.setPicks([]);
  }

  /** Returns why there are no new picks. */
  private async pick(signal: AbortSignal): Promise<string | undefined> {
    const services = this.services();
    const { store, engine } = services;
    const { askForPicks, NO_PICK_EXISTS } = await loadRounds();
    // This also sends the engine any unsaved text.
    await store.currentAnswer();
    const { request, editor } = services.inputsFor(store.state.draft);
    const questionOf = ({ picks, search }: { picks?: ModelPick[]; search?: string[] } = {}) =>
      engine.call((api) => api.pickQuestion({ ...request, picks }, editor, search));
    const [picker, first] = await Promise.all([findPicker(services), questionOf()]);
    if (first && !(await this.isAgreed(picker, first, signal))) return undefined;
    const { picks, fault } = await askForPicks(
      {
        question: async (earlier) => (earlier ? questionOf(earlier) : first),
        answer: (question, deadline) => picker.answer(question, deadline),
      },
      signal,
    );
    if (fault !== undefined || signal.aborted) return fault;
    const answer = await engine.call((api) => api.prompt({ ...request, picks }, editor));
    if (answer.kind === 'error') return answer.message;
    const accepted = answer.kind === 'prompt' ? answer.result.picks : undefined;
    if (accepted && !signal.aborted) this.setPicks(accepted);
    return accepted ? undefined : NO_PICK_EXISTS;
  }

  /** The first time for each model, the panel shows all that would be sent, and waits for a yes. */
  private async isAgreed(picker: Picker, question: Question, signal: AbortSignal): Promise<boolean> {
    const { globalState } = this.services().context;
    const agreed = globalState.get<string[]>(AGREED, []);
    if (agreed.includes(picker.id)) return true;
    const offer = await picker.offerOf(question);
    if (signal.aborted) return false;
    this.show({ phase: 'offered', offer });
    const isWanted = await new Promise<boolean>((resolve) => (this.decide = resolve));
    if (!isWanted) return false;
    this.show({ phase: 'asking' });
    await globalState.update(AGREED, [...agreed, picker.id]);
    return true;
  }

  private setPicks(picks: ModelPick[]): void {
    this.picks = picks;
    this.services().store.steer();
  }

  private show(refinement: PanelState['refinement']): void {
    this.services().store.update({ refinement });
  }
}
