/** What a prompt comes to, as every front end gives it. */
import type { Cost } from '../models/cost';
import type { Level } from '../ranking/confidence';
import type { MenuEntry } from '../ranking/menu';
import type { SemanticOutcome } from '../semantic/status';
import type { Removal } from '../task/clean-up';
import type { Constraint } from '../task/constraints';
import type { LineRange } from '../text/ranges';
import type { Extra } from './extras/extra';

export interface Slice {
  lines: LineRange;
  symbol?: string;
  isShown: boolean;
}

interface PromptFile {
  path: string;
  score: number;
  reasons: string[];
  detail: 'full' | 'slices' | 'signatures' | 'path';
  tokens: number;
  /** The lines that the prompt shows in full. */
  lines: LineRange[];
  /** The same by symbol, with the parts that were excluded and those that came next. */
  slices: Slice[];
}

/** Where a suggestion can be followed, it has the one field that says how. */
export interface Suggestion {
  kind:
    | 'no-files'
    | 'no-match'
    | 'raise-budget'
    | 'be-specific'
    | 'exceeds-window'
    | 'narrow'
    | 'drop-file'
    | 'unknown-name'
    | 'secret-in-task';
  message: string;
  budget?: number;
  within?: string;
  exclude?: string;
  /** A word of the task, or for a secret all of it. */
  replace?: { from: string; to: string };
}

/** What Pith has read in the task. */
export interface Understanding {
  intent: string;
  /** The words that decided it. None if it was chosen, or is the default. */
  cues: string[];
  /** What its recipe adds to the code that matches. */
  takes: string[];
  /** `files` counts those that a constraint names. */
  constraints: (Constraint & { files: number })[];
  files: string[];
  symbols: { name: string; path: string; line: number }[];
  frames: { path: string; line: number }[];
  /** Where the user is, and whether the task is read as being about that place. */
  at?: { path: string; lines?: LineRange; symbol?: string; errors: number; isSubject: boolean };
}

export interface Confidence {
  /** From 0 to 1: that the prompt holds all the lines that the task needs. */
  chance: number;
  /** Low under 0.5, and high from 0.8. */
  level: Level;
  /** When it is low, the best files with their likeliest symbols, to ask for by name. */
  menu?: MenuEntry[];
}

/** A file or a symbol that the user's model has chosen. */
export interface ModelPick {
  path: string;
  symbol?: string;
  /** In the model's words. */
  reason: string;
}

export interface PromptNote {
  path: string;
  /** Its first line. */
  title: string;
  isStale: boolean;
  /** False if it was excluded, or did not fit. */
  isShown: boolean;
}

export interface PromptResult {
  prompt: string;
  model: string;
  budget: number;
  format: string;
  tokens: {
    /** All of the prompt, the task included, in the chosen model's tokens. */
    prompt: number;
    task: number;
    files: number;
    extras: number;
    /** The prompt if each file of which it shows code were whole. Files that are not parsed yet are estimated. */
    whole: number;
    /** Every indexed file but lock files and generated ones, sent whole. */
    workspace: number;
    /** Whether all but `workspace` are exact counts for the chosen model. */
    exact: boolean;
    /** Whether `workspace` is, which also takes a finished second pass. */
    workspaceExact: boolean;
  };
  cost: Cost;
  confidence: Confidence;
  /** Set when a model's picks have steered it, and so it may differ from one run to the next. */
  picks?: ModelPick[];
  files: PromptFile[];
  /** The files that came next, and pinned ones for which there was no room. */
  nearMisses: Pick<PromptFile, 'path' | 'score' | 'reasons'>[];
  extras: { kind: Extra['kind']; tokens: number; isCut: boolean }[];
  understood: Understanding;
  notes: PromptNote[];
  /** Set when a clean-up was asked for. */
  cleanUp?: { removed: Removal[]; tokensSaved: number };
  /** The secrets that were replaced in the prompt. */
  redactions: { path: string; line: number; kind: string }[];
  suggestions: Suggestion[];
  /** Set when semantic search is on. */
  semantic?: SemanticOutcome;
  warnings: string[];
}
