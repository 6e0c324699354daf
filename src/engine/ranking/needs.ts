/** The chance that each passage is needed. Unlike scores and shares, these need not add up to 1. */
import { best, bestPlaces } from '../base/collections';
import { gainOf, type Leader, leadersOf, type Links, linksOf, MOST_GAIN } from './links';
import { logistic, scoreAll } from './model';
import { type Ranking, type WeighedFile, weighPassages } from './rank';
import { needSignals } from './signals/need-signals';

export interface NeededFile extends WeighedFile {
  links: Links;
  /** For each passage. */
  chances: number[];
}

const LINKED_FILES = 2;
/** A file with less than this is not worth cutting into passages. */
const LEAST_SCORE = 0.002;
/** Only so many passages get a closer look. For the others, score times share is close enough. */
const ROWS = 150;

export const likeliestFiles = ({ files }: Ranking, count: number) =>
  files.slice(0, count).filter(({ score }, rank) => rank === 0 || score >= LEAST_SCORE);

/** The `count` best files, those that are tied to them, and the rows that the model is asked about. */
export async function surveyNeeds(ranking: Ranking, count: number) {
  const top = likeliestFiles(ranking, count);
  const weighed = await weighPassages(ranking, top);
  const leaders = leadersOf(weighed);
  const linked = await weighPassages(ranking, linkedFiles(ranking, top.length, leaders), top.length);
  const all = [...weighed, ...linked];
  const files = linksOf(all, leaders).map((links, at): NeededFile => {
    const file = all[at]!;
    return { ...file, links, chances: file.shares.map((share) => share * file.score) };
  });
  const rows = rowsOf(files);
  return { files, leaders, rows, signals: needSignals(ranking, files, leaders, rows) };
}

/** The likeliest passages, with a bonus for ties and for the top of a file. */
function rowsOf(files: NeededFile[]) {
  const values: number[] = [];
  const starts = files.map(({ chances, links, score }) => {
    for (let at = 0; at < chances.length; at++) {
      const ties = 2 * links.namesake[at]! + links.uses[at]! + links.usedBy[at]!;
      values.push(chances[at]! + 0.02 * Math.sqrt(score) * ties + (at < 2 ? 0.02 * score : 0));
    }
    return values.length - chances.length;
  });
  return bestPlaces(values, ROWS).map((place) => {
    const at = starts.findLastIndex((start) => start <= place);
    return { file: files[at]!, passage: place - starts[at]! };
  });
}

function linkedFiles({ files }: Ranking, from: number, leaders: Leader[]) {
  const hopeful = files.slice(from).filter(({ score }) => score * MOST_GAIN >= LEAST_SCORE);
  const gains = new Map(hopeful.map((file) => [file, gainOf(file, leaders)]));
  return best([...gains.keys()], LINKED_FILES, (file) => gains.get(file)!).filter(
    (file) => gains.get(file)! >= LEAST_SCORE,
  );
}

export async function weighNeeds(ranking: Ranking, count: number): Promise<NeededFile[]> {
  const { files, rows, signals } = await surveyNeeds(ranking, count);
  scoreAll(ranking.weights.needs, signals).forEach((score, row) => {
    const { file, passage } = rows[row]!;
    file.chances[passage] = logistic(score);
  });
  return files;
}
