import { sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import type { CodeSymbol } from '../../languages/symbols';
import { covers, gapsIn, type LineRange, mergeRanges } from '../../text/ranges';
import { charactersIn, type SourceText, tokensIn } from '../../text/redacted-text';
import { countTokens } from '../../text/tokens/count';
import type { Format } from '../render/formats';
import { numberedLine, pathTokens, type Section, signatureLines } from '../render/sections';

const MARKER_TOKENS = 9;
/** Code never has this many characters to a token, so a longer text is refused without being counted. */
const MAX_CHARACTERS_PER_TOKEN = 10;

/** A prompt in the making: the steps taken, the most valuable first, and about what they cost. */
export class Packing {
  spent = 0;
  private readonly steps: (Section & { cost: number })[] = [];
  private readonly shown = new Map<IndexedFile, LineRange[]>();
  private readonly settled = new Set<IndexedFile>();
  private hasPaths = false;

  constructor(
    public room: number,
    private readonly format: Format,
    /** The merged lines that the user has taken out. */
    private readonly barred: ReadonlyMap<IndexedFile, LineRange[]> = new Map(),
  ) {}

  /** Leaves room for no more than this beside what is spent. */
  endAfter(tokens: number): void {
    this.room = Math.min(this.room, this.spent + tokens);
  }

  /** The user has said how much of this file to show, so no more of it is added. */
  settle(file: IndexedFile): void {
    this.settled.add(file);
  }

  isSettled(file: IndexedFile): boolean {
    return this.settled.has(file);
  }

  has(file: IndexedFile): boolean {
    return this.shown.has(file);
  }

  linesOf(file: IndexedFile): LineRange[] {
    return this.shown.get(file) ?? [];
  }

  /** Shows these lines if the packing then stays within `limit`, and says whether it does. */
  addLines(file: IndexedFile, source: SourceText, wanted: LineRange[], limit = this.room): boolean {
    const before = this.linesOf(file);
    const barred = this.barred.get(file);
    const taken = barred ? mergeRanges([...before, ...barred]) : before;
    const lines: LineRange[] = [];
    for (const range of mergeRanges(wanted)) for (const gap of gapsIn(range, taken)) lines.push(gap);
    if (lines.length === 0) return true;
    const characters = sum(lines, (range) => charactersIn(source, range));
    if (characters > MAX_CHARACTERS_PER_TOKEN * (limit - this.spent + MARKER_TOKENS)) return false;
    const after = mergeRanges([...before, ...lines]);
    const cost =
      this.frameCost(file) +
      MARKER_TOKENS * (after.length - before.length) +
      sum(lines, (range) => tokensIn(source, range));
    return this.take({ file, source, lines, signatures: [] }, after, cost, limit);
  }

  addSignatures(file: IndexedFile, source: SourceText, wanted: CodeSymbol[], limit = this.room): boolean {
    const signatures = wanted.filter(({ signature }) => !covers(this.barred.get(file) ?? [], signature));
    if (signatures.length === 0) return true;
    const text = signatures.flatMap(signatureLines).map((line) => numberedLine(source, line));
    const cost = this.frameCost(file) + countTokens(text.join(''));
    return this.take({ file, source, lines: [], signatures }, this.linesOf(file), cost, limit);
  }

  addPath(file: IndexedFile, names?: string[]): boolean {
    const cost = pathTokens({ file, names }) + (this.hasPaths ? 0 : countTokens(this.format.paths([])));
    const fits = this.take({ file, names, lines: [], signatures: [] }, [], cost, this.room);
    this.hasPaths ||= fits;
    return fits;
  }

  /** Takes back the last steps, and says whether there were any. For when the rendered prompt proves too long. */
  undo(tokens: number): boolean {
    const hadSteps = this.steps.length > 0;
    for (let freed = 0; freed < tokens && this.steps.length > 0;) freed += this.steps.pop()!.cost;
    return hadSteps;
  }

  /** Takes these merged lines out, and leaves their room unused. */
  withhold(file: IndexedFile, ranges: LineRange[]): void {
    const outside = (lines: LineRange[]) => lines.flatMap((range) => gapsIn(range, ranges));
    const steps = this.steps.splice(0).flatMap((step) => {
      if (step.file !== file) return step;
      const lines = outside(step.lines);
      const signatures = step.signatures.filter(({ signature }) => !covers(ranges, signature));
      return lines.length + signatures.length > 0 ? { ...step, lines, signatures } : [];
    });
    this.steps.push(...steps);
  }

  sections(): Section[] {
    const sections = new Map<IndexedFile, Section>();
    for (const { file, source, names, lines, signatures } of this.steps) {
      const section = sections.get(file) ?? { file, source, names, lines: [], signatures: [] };
      // A file may be listed by its path first.
      section.source ??= source;
      section.lines.push(...lines);
      section.signatures.push(...signatures);
      sections.set(file, section);
    }
    return [...sections.values()].map((section) => ({ ...section, lines: mergeRanges(section.lines) }));
  }

  private frameCost(file: IndexedFile): number {
    return this.has(file) ? 0 : this.format.partTokens + countTokens(file.path);
  }

  private take(step: Section, shown: LineRange[], cost: number, limit: number): boolean {
    if (this.spent + cost > limit) return false;
    this.spent += cost;
    this.steps.push({ ...step, cost });
    this.shown.set(step.file, shown);
    return true;
  }
}
