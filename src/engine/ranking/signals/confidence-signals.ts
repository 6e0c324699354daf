import { largest, sum } from '../../base/collections';
import type { IndexedFile } from '../../index/corpus';
import { lengthOf } from '../../index/cuts';
import { covers, type LineRange } from '../../text/ranges';
import { changesAlone } from '../history';
import { constants, logOf, type Signals } from '../model';
import type { NeededFile } from '../needs';
import type { Ranking } from '../rank';
import { taskSignals } from './task-signals';

/** What the model of confidence sees of a prompt, in one row. */
export function confidenceSignals(
  { files, candidates, signals, query, history, corpus }: Ranking,
  needed: NeededFile[],
  linesOf: (file: IndexedFile) => LineRange[],
): Signals {
  const parts = needed.map((file) => partOf(file, linesOf(file.file)));
  const scores = new Map(files.map(({ file, score }) => [file, score]));
  const held = sum(parts, (it) => it.held);
  const all = sum(parts, (it) => it.all) || 1;
  const prior = sum(parts, ({ score, share }) => score * share);
  const expected = (name: string) =>
    sum(candidates.keys(), (row) => (scores.get(candidates[row]!.file) ?? 0) * signals[name]![row]!);
  const values = {
    'held.chances': Math.min(2, held / 2),
    'held.share': held / all,
    'held.prior': prior,
    'held.files': sum(parts, ({ score, share }) => (share > 0 ? score : 0)),
    'held.text': sum(parts, ({ score, text }) => score * text),
    'held.bestFile': parts[0]?.share ?? 0,
    'missed.chances': Math.min(2, all - held),
    'missed.log': logOf(Math.max(0, all - held)),
    'missed.prior': logOf(Math.max(0, 1 - prior)),
    'missed.likeliest': logOf(largest(parts, (it) => it.likeliestMissed)),
    'best.passage': largest(parts, ({ peak }) => peak),
    'best.file': files[0]?.score ?? 0,
    'best.spread': sum(files, ({ score }) => -score * Math.log(score + 1e-9)) / 3,
    'best.alone': sum(needed, ({ file, score }) => score * changesAlone(history, file)),
    'best.titleShare': expected('passage.titleShare'),
    'best.defines': expected('defines.named'),
    'best.twin': expected('path.twin'),
    'best.header': expected('path.header'),
    'best.size': expected('size.terms'),
    'workspace.files': Math.log1p(corpus.files.length) / 8,
  };
  return constants({ ...values, ...taskSignals(query) }, 1);
}

/** How much of a file is shown. */
function partOf({ file, score, layout, passages, shares, chances }: NeededFile, shown: LineRange[]) {
  let [share, terms, held, all, peak, likeliestMissed] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < chances.length; at++) {
    all += chances[at]!;
    peak = Math.max(peak, chances[at]!);
    if (covers(shown, layout.chunks[at]!.lines)) {
      share += shares[at]!;
      terms += lengthOf(passages.cuts, at);
      held += chances[at]!;
    } else likeliestMissed = Math.max(likeliestMissed, chances[at]!);
  }
  return { score, share, text: terms / (file.analysis.stream.length || 1), held, all, peak, likeliestMissed };
}
