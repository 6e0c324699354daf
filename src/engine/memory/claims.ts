/** Which agent is working on which files, for a while. A claim is a notice to others, and stops no edit. */
import * as z from 'zod';
import { PithError } from '../base/errors';
import { type Team, teamFolder } from '../store/records';
import { changeState, readState } from '../store/shared-state';

const claim = z.object({ path: z.string(), agent: z.string(), until: z.iso.datetime() });
const state = z.object({ version: z.literal(1), claims: z.array(claim) });

export type Claim = z.output<typeof claim>;

const recordsOf = (team: Team) => ({ folder: teamFolder(team, 'claims'), schema: state });
const running = (claims: Claim[] = []) => claims.filter(({ until }) => Date.parse(until) > Date.now());
const overlap = (a: string, b: string) => a === b || a.startsWith(`${b}/`) || b.startsWith(`${a}/`);

/** The claims that have not run out. */
export async function readClaims(team: Team) {
  const { value, warnings } = await readState(recordsOf(team));
  return { claims: running(value?.claims), warnings };
}

/** All of the paths, or none. An agent that claims its own path again gets more time. */
export function takeClaims(team: Team, agent: string, paths: string[], minutes: number) {
  return change(team, (claims) => {
    const held = claims.filter((it) => it.agent !== agent && paths.some((path) => overlap(path, it.path)));
    if (held.length > 0) {
      const holders = held.map((it) => `${it.agent} has ${it.path} until ${it.until}`).join(', and ');
      throw new PithError('claimed', `Nothing was claimed: ${holders}. Work on other files, or wait.`);
    }
    const until = new Date(Date.now() + minutes * 60_000).toISOString();
    return [
      ...claims.filter(({ path }) => !paths.includes(path)),
      ...paths.map((path) => ({ path, agent, until })),
    ];
  });
}

/** With no paths, all of the agent's. */
export function releaseClaims(team: Team, agent: string, paths: string[]) {
  const isMeant = ({ path }: Claim) =>
    paths.length === 0 || paths.some((it) => it === path || path.startsWith(`${it}/`));
  return change(team, (claims) => claims.filter((it) => it.agent !== agent || !isMeant(it)));
}

async function change(team: Team, next: (claims: Claim[]) => Claim[]) {
  const { value, warnings } = await changeState(recordsOf(team), (before) => ({
    version: 1 as const,
    claims: next(running(before?.claims)),
  }));
  return { claims: value.claims, warnings };
}
