import * as z from 'zod';
import { pathBetween } from '../../engine/graph/calls/path';
import { tracerOver } from '../../engine/graph/calls/tracer';
import { findSymbol } from '../../engine/graph/find-symbol';
import { symbolInput } from '../inputs';
import { defineOperation } from '../operation';
import { addBodies, guessesIn, headingOf, type Link, linkOf, linksAt, listOf, rowsOf } from './links';
import { toText } from './text';

/** For all the bodies of one answer, in characters. */
const ROOM = 800;

interface CallsResult {
  symbol: Link;
  /** Both are empty with `to`. */
  callers: Link[];
  callees: Link[];
  /** With `to`: from the symbol to it, each with its call of the next. Empty if none was found. */
  path?: Link[];
  /** The search ended before it had looked everywhere. */
  isCutShort?: boolean;
  warnings: string[];
}

export const calls = defineOperation({
  input: z.object({
    symbol: symbolInput,
    to: symbolInput.optional().describe('Find the path from symbol to this'),
  }),

  run: (workspace, input) =>
    workspace.query(async (corpus): Promise<CallsResult> => {
      // The last of several overloads has the body.
      const find = async (name: string) => (await findSymbol(corpus, workspace.roots, name)).at(-1)!;
      const from = await find(input.symbol);
      const to = input.to === undefined ? undefined : await find(input.to);
      const tracer = await tracerOver(corpus);
      const symbol = await linkOf(corpus, from.file.path, from, []);
      const { warnings } = workspace;
      if (!to) {
        const callers = await linksAt(corpus, 'caller', await tracer.callersOf(from));
        const callees = await linksAt(corpus, 'callee', await tracer.calleesOf(from));
        const sure = [...callers, ...callees].filter((it) => it.calls.some(({ kind }) => kind === 'call'));
        await addBodies(corpus, sure, ROOM);
        return { symbol, callers, callees, warnings };
      }
      const chain = await pathBetween(tracer, from, to);
      const path: Link[] = [];
      if (Array.isArray(chain)) {
        for (const it of chain) path.push(await linkOf(corpus, it.file.path, it.caller, [it]));
        path.push(await linkOf(corpus, to.file.path, to, []));
        await addBodies(corpus, path, ROOM);
      }
      return { symbol, callers: [], callees: [], path, isCutShort: chain === 'too-far', warnings };
    }),

  text({ symbol, callers, callees, path, isCutShort }) {
    if (!path) {
      const lines = [
        headingOf(symbol),
        ...listOf('Callers', callers, true),
        ...listOf('Callees', callees, false),
      ];
      return toText(lines, guessesIn([...callers, ...callees]));
    }
    if (path.length > 0)
      return toText(
        path.flatMap((it) => rowsOf(it, true)),
        guessesIn(path),
      );
    return isCutShort
      ? `No short path was found from ${symbol.name}. Trace to a function in between.\n`
      : `No path was found from ${symbol.name}. Events, reflection and names made at run time are not followed.\n`;
  },
  notes: ({ warnings }) => warnings,
});
