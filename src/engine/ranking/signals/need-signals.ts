import { peakOf } from '../../base/collections';
import { lengthOf } from '../../index/cuts';
import { isHeader, stemOf } from '../../index/path-index';
import { changesWith } from '../history';
import type { Leader, Links } from '../links';
import { column, constants, logOf, type Signals } from '../model';
import type { Ranking, WeighedFile } from '../rank';
import { shapesOf } from './passage-shapes';
import { taskSignals } from './task-signals';

type LinkedFile = WeighedFile & { links: Links };

interface Row {
  file: LinkedFile;
  passage: number;
}

const SHAPES = [
  'codeLines',
  'comment',
  'imports',
  'first',
  'passages',
  'callable',
  'data',
  'constructor',
  'signature',
  'end',
  'test',
] as const;

/** What the model of needs sees of each passage. Scores are relative to the best in any file. */
export function needSignals(
  { query, history, passageRarities }: Ranking,
  files: LinkedFile[],
  leaders: Leader[],
  rows: Row[],
): Signals {
  const each = (valueOf: (file: LinkedFile, passage: number) => number | boolean) =>
    column(rows, ({ file, passage }) => valueOf(file, passage));
  const ofFile = (valueOf: (file: LinkedFile) => number | boolean) => {
    const values = new Map(files.map((file) => [file, valueOf(file)]));
    return each((file) => values.get(file)!);
  };
  const relative = (valueOf: (file: LinkedFile, passage: number) => number) => {
    const values = each(valueOf);
    const top = peakOf(values) || 1;
    return values.map((value) => value / top);
  };
  const hitsBy = (weights: Float64Array, { passages: { hits } }: LinkedFile, passage: number) => {
    let total = 0;
    for (let hit = hits.starts[passage]!; hit < hits.starts[passage + 1]!; hit++)
      if (hits.inCode[hit]! > 0)
        total += weights[hits.terms[hit]!]! * passageRarities[hits.terms[hit]!]! ** 2;
    return total;
  };
  const leading = leaders[0]?.file.file;
  const isOther = ({ file }: LinkedFile) => leading !== undefined && file !== leading;

  return {
    'prior.both': each(({ score, shares }, at) => logOf(score * shares[at]!)),
    'prior.file': each(({ score }) => logOf(score)),
    'prior.passage': each(({ shares }, at) => logOf(shares[at]!)),
    'prior.score': each(({ score }) => score),
    'prior.share': each(({ shares }, at) => shares[at]!),
    'prior.bestShare': ofFile(({ shares }) => peakOf(shares)),
    'prior.bestScore': each(() => files[0]!.score),
    'text.all': relative(({ passages }, at) => passages.text[at]!),
    'text.title': relative((file, at) => hitsBy(query.weights.title, file, at)),
    'text.named': relative((file, at) => hitsBy(query.weights.named, file, at)),
    'text.name': relative(({ passages }, at) => passages.name[at]!),
    'text.pairs': relative(({ passages }, at) => passages.pairs[at]!),
    'link.is': each(({ links }, at) => links.is[at]!),
    'link.uses': each(({ links }, at) => Math.sqrt(links.uses[at]!)),
    'link.usedBy': each(({ links }, at) => Math.sqrt(links.usedBy[at]!)),
    'link.namesake': each(({ links }, at) => Math.sqrt(links.namesake[at]!)),
    'link.sameFunction': each(({ links }, at) => links.sameFunction[at]!),
    'link.sameOwner': each(({ links }, at) => links.sameOwner[at]!),
    'link.near': each(({ links }, at) => links.near[at]!),
    'link.alike': each(({ links }, at) => links.alike[at]!),
    'file.leads': ofFile((it) => !isOther(it)),
    'file.twin': ofFile((it) => isOther(it) && stemOf(it.file) === stemOf(leading!)),
    'file.cochange': ofFile((it) => isOther(it) && Math.sqrt(changesWith(history, leading!, it.file))),
    'file.header': ofFile(({ file }) => isHeader(file)),
    'file.other': ofFile(({ role }) => role !== 'source'),
    'shape.terms': each(({ passages }, at) => Math.log1p(lengthOf(passages.cuts, at)) / 6),
    ...Object.fromEntries(
      SHAPES.map((shape) => {
        const name = `shape.${shape}` as const;
        const values = new Map(files.map((file) => [file, shapesOf(file.layout).signals[name]]));
        return [name, each((file, at) => values.get(file)![at]!)];
      }),
    ),
    ...constants(taskSignals(query), rows.length),
  };
}
