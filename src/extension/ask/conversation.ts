import * as vscode from 'vscode';
import { describeCost } from '../../operations/ask/cost-line';
import type { Prepared } from '../../operations/ask/question';
import type { AskRecipe } from '../../operations/ask/recipes';
import type { PanelState } from '../../protocol';
import { messageOf } from '../message-of';
import type { PanelServices } from '../panel/services';
import { type Answerer, currentAnswerer } from './answerer';
import { citationsIn, holdsChanges } from './citations';
import { askEditorModel } from './editor-model';
import { readKeys } from './keys';

type Exchange = Omit<PanelState['conversation'][number], 'citations' | 'holdsChanges'>;

const SHOW_EVERY_MS = 60;
const MAX_SHOWN_QUESTION = 200;

/** The panel's one conversation. A new question ends the last. */
export class Conversation {
  private exchanges: Exchange[] = [];
  private paths: string[] = [];
  /** What a follow-up builds on: the last question that got an answer. */
  private last?: { question: Prepared; answer: string; answerer: Answerer; recipe: AskRecipe };
  private running?: vscode.CancellationTokenSource;
  private requests = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly services: () => PanelServices) {}

  async ask(recipe: AskRecipe, path?: string): Promise<void> {
    const { store, engine, surroundings, inputsFor } = this.services();
    const { draft } = store.state;
    const task = path ?? draft.task;
    const answerer = await currentAnswerer(this.services());
    if (!answerer) return;
    this.clear();
    const title =
      recipe === 'answer' ? task : `${recipe[0]!.toUpperCase()}${recipe.slice(1)}: ${task || 'my changes'}`;
    await this.exchange(title, answerer, recipe, async () => {
      // This also sends the engine any unsaved text.
      const shown = await store.currentAnswer();
      const model = shown.kind === 'prompt' ? shown.result.model : draft.model;
      surroundings.noteHandedOver(draft.task);
      const { request, editor } = inputsFor(draft);
      return engine.call((api) => api.prepareQuestion(recipe, { ...request, task, model }, editor));
    });
  }

  async followUp(text: string): Promise<void> {
    const { last } = this;
    if (!last || this.running || text.trim() === '') return;
    await this.exchange(text, last.answerer, last.recipe, () =>
      this.services().engine.call((api) => api.followUp(last.question, last.answer, text)),
    );
  }

  answerAt(index: number): string {
    return this.exchanges[index]?.answer ?? '';
  }

  stop(): void {
    this.running?.cancel();
  }

  clear(): void {
    this.stop();
    this.running = this.last = undefined;
    this.exchanges = [];
    this.show();
  }

  private async exchange(
    title: string,
    answerer: Answerer,
    recipe: AskRecipe,
    prepare: () => Promise<Prepared>,
  ): Promise<void> {
    const running = (this.running = new vscode.CancellationTokenSource());
    const exchange: Exchange = {
      question: title.slice(0, MAX_SHOWN_QUESTION),
      answer: '',
      notes: [],
      phase: 'waiting',
    };
    this.exchanges.push(exchange);
    this.show();
    try {
      const question = await prepare();
      this.paths = question.paths;
      if (!running.token.isCancellationRequested)
        await this.stream(exchange, question, answerer, recipe, running.token);
      if (running === this.running && exchange.answer !== '')
        this.last = { question, answer: exchange.answer, answerer, recipe };
    } catch (error) {
      if (!running.token.isCancellationRequested) exchange.error = messageOf(error);
    }
    if (running.token.isCancellationRequested) exchange.notes.push('Stopped.');
    exchange.phase = 'ended';
    if (running === this.running) this.running = undefined;
    running.dispose();
    this.show();
  }

  private async stream(
    exchange: Exchange,
    question: Prepared,
    answerer: Answerer,
    recipe: AskRecipe,
    token: vscode.CancellationToken,
  ) {
    const services = this.services();
    const { engine, store } = services;
    const onText = (text: string) => {
      exchange.answer += text;
      this.timer ??= setTimeout(() => this.show(), SHOW_EVERY_MS);
    };
    if (typeof answerer !== 'string') {
      exchange.notes.push(answerer.name);
      const onWarnings = (warnings: string[]) => exchange.notes.push(...warnings);
      return void (await askEditorModel(services, answerer, question, {
        token,
        frontEnd: 'panel',
        onText,
        onWarnings,
      }));
    }
    const id = ++this.requests;
    const keys = await readKeys(services);
    if (token.isCancellationRequested) return;
    const stopListening = engine.answered.listen(({ id: own, text = '', isRestart, notice }) => {
      if (own !== id) return;
      if (isRestart) exchange.answer = '';
      if (notice) exchange.notes.push(notice);
      onText(text);
    });
    token.onCancellationRequested(
      () => void engine.callOnce((api) => api.cancelAnswer(id)).catch(() => undefined),
    );
    const model = { 'own:listed': undefined, 'own:auto': 'auto', 'own:panel': question.prompt.model }[
      answerer
    ];
    const { task, intent } = store.state.draft;
    const result = await engine
      .callOnce((api) => api.askProvider(id, question, { task, intent, model, recipe }, keys))
      .finally(stopListening);
    exchange.notes.push(describeCost(result), ...result.warnings);
  }

  private show(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.services().store.update({
      conversation: this.exchanges.map((it) => ({
        ...it,
        notes: [...it.notes],
        citations: citationsIn(it.answer, this.paths),
        holdsChanges: holdsChanges(it.answer),
      })),
    });
  }
}
