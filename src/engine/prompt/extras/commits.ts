import { subjectOf } from '../../index/commit-log';
import type { Ranking } from '../../ranking/rank';
import { redact } from '../../text/redacted-text';
import type { Extra } from './extra';

const COMMITS = 3;
const LIKELY = 0.3;

/** The subjects of the last commits to the best file. */
export async function commitsExtra({
  files: [top],
  history,
  corpus,
  barred,
}: Ranking): Promise<Extra | undefined> {
  const commits =
    top && top.score >= LIKELY && !barred?.has(top.file) ? history.commitsOf.get(top.file) : undefined;
  if (!commits) return undefined;
  const logs = corpus.logs.map(({ log }) => log);
  const pieces = await Promise.all(
    commits
      .slice(0, COMMITS)
      .map(async (commit) => ({ text: (await redact(`- ${subjectOf(logs, commit)}`)).text })),
  );
  return {
    kind: 'commits',
    title: `Latest commits to ${top!.file.path}`,
    language: 'text',
    pieces: () => pieces,
  };
}
