import type { IndexStatus, PromptResult, SemanticStatus } from '../operations';
import { formatCount, formatNumber, formatUsd } from '../operations/format';
import { describeConfidence } from '../operations/prompt/confidence';

const CLEAR_LINE = '\r\x1b[K';

export function showProgress({ phase, done, total }: IndexStatus): void {
  if (!process.stderr.isTTY || total === 0) return;
  process.stderr.write(
    `${CLEAR_LINE}${phase === 'parsing' ? 'Parsing' : 'Reading'} ${formatNumber(done)} of ${formatCount(total, 'file')}`,
  );
}

export function showSemanticProgress({ phase, done, total }: SemanticStatus): void {
  if (!process.stderr.isTTY) return;
  if (phase === 'downloading')
    process.stderr.write(
      `${CLEAR_LINE}Downloading the model: ${Math.round(done / 1e6)} of ${Math.round(total / 1e6)} MB`,
    );
  if (phase === 'embedding')
    process.stderr.write(`${CLEAR_LINE}Embedding ${formatNumber(done)} of ${formatCount(total, 'file')}`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

export function promptSummary({
  tokens,
  budget,
  files,
  cost,
  model,
  understood,
  confidence,
}: PromptResult): string {
  const about = (isExact: boolean) => (isExact ? '' : 'about ');
  return [
    `\n${about(tokens.exact)}${formatNumber(tokens.prompt)} of ${formatCount(budget, 'token')}`,
    formatCount(files.length, 'file'),
    describeConfidence(confidence),
    `${about(tokens.exact)}${formatUsd(cost.usd)} on ${model} (prices of ${cost.pricesDate})`,
    `whole workspace ${about(tokens.workspaceExact)}${formatCount(tokens.workspace, 'token')}`,
    [`read as ${understood.intent}`, ...understood.constraints.map(({ text }) => `"${text}"`)].join(', '),
  ].join(' · ');
}
