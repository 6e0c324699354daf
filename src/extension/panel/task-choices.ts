import { type Draft, NO_SELECTION } from '../../protocol';
import { continued, isReworded } from './same-task';

/** An undo, or a cut and a paste, gives back nearly all the words. */
const RETURNED_SHARE = 0.9;

export const NO_CHOICES = { ...NO_SELECTION, intent: undefined, ignoreConstraints: undefined };

/** Ticks, pins and corrections belong to one task. When it is replaced they are put aside. */
export class TaskChoices {
  private wording = '';
  private aside?: Draft;

  get setAside(): number {
    return this.aside ? countChoices(this.aside) : 0;
  }

  /** The draft that a change leads to. */
  apply(before: Draft, change: Partial<Draft>): Draft {
    const draft = { ...before, ...change };
    // What is chosen now is meant for the task as it stands.
    if (Object.keys(NO_CHOICES).some((field) => field in change) || change.diff === false) {
      this.wording = draft.task.trim();
      return draft;
    }
    if (draft.task === before.task) return draft;

    const wording = continued(this.wording, draft.task);
    const left = { ...before, task: this.wording };
    this.wording = wording ?? continued('', draft.task)!;
    const next = wording === undefined ? { ...draft, ...NO_CHOICES, diff: draft.diff || undefined } : draft;
    if (wording === undefined && countChoices(left) > 0) this.aside = left;
    else if (this.aside && isReworded(this.aside.task, next.task, RETURNED_SHARE))
      return { ...next, ...this.takeBack(next) };
    return next;
  }

  /** The change that brings them back. Where the user has since chosen otherwise, that stands. */
  takeBack(now: Draft): Partial<Draft> {
    const { aside } = this;
    this.forget();
    if (!aside) return {};
    const placeOf = (target: string) => target.replace(/:\d+-\d+$|\/$/, '');
    const chosen = new Set([...now.pin, ...now.exclude, ...Object.keys(now.detail)].map(placeOf));
    const isFree = (target: string) => !chosen.has(placeOf(target));
    const details = Object.entries(aside.detail).filter(([path]) => isFree(path));
    return {
      pin: [...aside.pin.filter(isFree), ...now.pin],
      exclude: [...aside.exclude.filter(isFree), ...now.exclude],
      detail: { ...Object.fromEntries(details), ...now.detail },
      within: now.within ?? aside.within,
      intent: now.intent ?? aside.intent,
      ignoreConstraints: [...new Set([...(aside.ignoreConstraints ?? []), ...(now.ignoreConstraints ?? [])])],
      diff: now.diff ?? (aside.diff === false ? false : undefined),
    };
  }

  forget(): void {
    this.aside = undefined;
  }
}

function countChoices({ pin, exclude, detail, within, intent, ignoreConstraints = [], diff }: Draft): number {
  const corrections = [within !== undefined, intent !== undefined, diff === false].filter(Boolean);
  return [pin, exclude, Object.keys(detail), ignoreConstraints, corrections].flat().length;
}
