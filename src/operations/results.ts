/** The JSON that operations return. */

import type { Cost } from '../engine/models/cost';
import type { MenuEntry } from '../engine/ranking/menu';
import type { SemanticOutcome, SemanticStatus } from '../engine/semantic/status';
import type { LineRange } from '../engine/text/ranges';

export interface FoundFile {
  path: string;
  /** From 0 to 1: the share of the ranker's belief that this is the file the task needs. */
  score: number;
  reasons: string[];
  /** The best parts of the file, best first. */
  spans: { lines: LineRange; symbol?: string }[];
}

export interface FindResult {
  files: FoundFile[];
  /** When the right file may well not be among those, the next ones with their likeliest symbols. */
  menu?: MenuEntry[];
  /** Set when semantic search is on. */
  semantic?: SemanticOutcome;
  warnings: string[];
}

export interface CostResult {
  model: string;
  tokens: number;
  exact: boolean;
  texts: { name: string; tokens: number }[];
  cost: Cost;
}

export interface IndexResult {
  files: number;
  symbols: number;
  skipped: { path: string; reason: string }[];
  /** Set when semantic search is on. */
  semantic?: SemanticStatus;
  warnings: string[];
}
