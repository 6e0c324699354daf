import * as vscode from 'vscode';
import type { EditorState } from '../../operations/editor';
import type { PanelState, Result } from '../../protocol';
import { problemsIn } from '../editor-state';
import { continued } from '../panel/same-task';
import type { PanelServices } from '../panel/services';
import { askLanguageServer, type LanguageAnswers } from './language-server';
import { atOf, isSamePlace, type Place } from './place';

export type Output = NonNullable<EditorState['output']> & { label: string };

const NO_ANSWERS: LanguageAnswers = {};

/** What goes with the panel's task beside its words: the place, its errors, and an output. None of it is stored. */
export class Surroundings {
  private place?: Place;
  /** The place's file as the workspace names it, once it is known to be indexed. */
  private path?: string;
  /** The file whose place the user has removed. A mere cursor in it is not followed. */
  private removedFrom?: string;
  private ignoresErrors = false;
  private output?: Output;
  /** The task with which the output was last handed over. */
  private outputTask?: string;
  private answers?: LanguageAnswers & { key: string };

  constructor(private readonly services: () => PanelServices) {}

  get at(): string | undefined {
    return this.place && atOf(this.place);
  }

  /** A mere cursor is not one. */
  get selection(): { absolutePath: string; at: string } | undefined {
    const { place } = this;
    return place?.isSelection ? { absolutePath: place.absolutePath, at: atOf(place) } : undefined;
  }

  get editorState(): Pick<EditorState, 'errors' | 'output' | 'definitions' | 'users'> {
    const { place, output } = this;
    const { definitions, users } = this.answers?.key === this.answersKey() ? this.answers : NO_ANSWERS;
    const problems = place && !this.ignoresErrors ? problemsIn(vscode.Uri.file(place.absolutePath)) : [];
    return {
      errors: problems.filter(({ severity }) => severity === 'error' || place?.takesWarnings),
      output: output && { command: output.command, text: output.text },
      definitions,
      users,
    };
  }

  isAt(absolutePath: string): boolean {
    return this.place?.absolutePath === absolutePath;
  }

  follow(place: Place): void {
    if (place.absolutePath === this.removedFrom && !place.isSelection) return;
    if (!isSamePlace(place, this.place)) void this.moveTo(place);
  }

  leave(absolutePath: string): void {
    if (this.isAt(absolutePath)) void this.moveTo(undefined);
  }

  /** For a new task that comes with its own. */
  async replace(place?: Place, output?: Output): Promise<void> {
    this.output = output;
    this.outputTask = undefined;
    this.ignoresErrors = false;
    await this.moveTo(place);
  }

  remove(part: 'place' | 'errors' | 'output'): void {
    if (part === 'errors') this.ignoresErrors = true;
    if (part === 'output') this.output = undefined;
    if (part === 'place') {
      this.removedFrom = this.place?.absolutePath;
      this.place = this.path = undefined;
    }
    this.show();
  }

  /** Until then the user may still be putting the question about the output in their own words. */
  noteHandedOver(task: string): void {
    if (this.output) this.outputTask = task.trim();
  }

  followTask(task: string): void {
    if (task.trim() === '') this.answers = undefined;
    if (this.outputTask === undefined) return;
    this.outputTask = continued(this.outputTask, task);
    if (this.outputTask === undefined) this.remove('output');
  }

  /** Only an indexed file is a place, and that can change. */
  async checkFile(): Promise<void> {
    const { engine } = this.services();
    const file = this.place?.absolutePath;
    if (file === undefined) return;
    const path = await engine.call((api) => api.indexedPath(file)).catch(() => undefined);
    if (!this.isAt(file) || path === this.path) return;
    this.path = path;
    this.show();
  }

  /** Asks once for a place that a task is about. Returns whether that has brought anything new. */
  async consultLanguageServer({ understood: { at } }: Result): Promise<boolean> {
    const key = this.answersKey();
    const document = this.document();
    if (!at?.isSubject || !at.lines || !document || this.answers?.key === key) return false;
    this.answers = { ...(await askLanguageServer(document, at.lines, at.symbol)), key };
    return this.answers.definitions !== undefined || this.answers.users !== undefined;
  }

  private async moveTo(place?: Place): Promise<void> {
    const { store, refiner } = this.services();
    const { answer } = store.state;
    const isSameFile = place !== undefined && this.isAt(place.absolutePath);
    const isJump = !isSameFile || place.isSelection;
    // "This" now means other code.
    if (isJump && answer.kind === 'prompt' && answer.result.understood.at?.isSubject) refiner.end();
    if (isJump) this.ignoresErrors = false;
    if (!isSameFile) this.path = undefined;
    this.place = place;
    this.removedFrom = undefined;
    this.show();
    if (!isSameFile) await this.checkFile();
  }

  private document(): vscode.TextDocument | undefined {
    return vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === 'file' && this.isAt(uri.fsPath));
  }

  /** An edit moves the lines that the answers name. */
  private answersKey(): string {
    return `${this.at} ${this.document()?.version}`;
  }

  private show(): void {
    const { place, path, output } = this;
    const surroundings: PanelState['surroundings'] = {
      place: place && path ? { path, selection: place.isSelection ? place.lines : undefined } : undefined,
      output: output?.label,
    };
    this.services().store.steer({ surroundings });
  }
}
