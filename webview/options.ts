import type { Draft, Result } from '../src/protocol';

export interface Option {
  label: string;
  hint: string;
  isOn: boolean;
  /** What it adds to the prompt, while it is on. */
  tokens?: number;
  /** What a click changes. */
  change: Partial<Draft>;
}

/** What can go in the prompt beside the code, and two ways to make it leaner. */
export function optionsOf(draft: Draft, result: Result | undefined, branches: string[]): Option[] {
  const { since, problems, tree, strict, clean } = draft;
  const tokensOf = (kind: string) => result?.extras.find((extra) => extra.kind === kind)?.tokens;
  const hasBranch = since !== undefined;
  // A review takes the diff unasked.
  const hasDiff = !hasBranch && (draft.diff ?? tokensOf('diff') !== undefined);
  return [
    {
      label: 'Add uncommitted changes',
      hint: 'As a diff. A review adds it by itself.',
      isOn: hasDiff,
      tokens: tokensOf('diff'),
      change: { diff: !hasDiff, since: undefined },
    },
    {
      label: 'Add changes since a branch',
      hint: 'As a diff, uncommitted changes included.',
      isOn: hasBranch,
      tokens: tokensOf('diff'),
      change: { diff: undefined, since: hasBranch ? undefined : (branches[0] ?? 'main') },
    },
    {
      label: 'Add errors and warnings',
      hint: 'Those that the Problems view has for the chosen files.',
      isOn: !!problems,
      tokens: tokensOf('problems'),
      change: { problems: !problems },
    },
    {
      label: 'Add the folder tree',
      hint: "The names of the workspace's folders and files.",
      isOn: !!tree,
      tokens: tokensOf('tree'),
      change: { tree: !tree },
    },
    {
      label: 'Only code that the task names',
      hint: 'No related files, notes or commits.',
      isOn: !!strict,
      change: { strict: !strict },
    },
    {
      label: 'Shorten pasted logs',
      hint: 'Folds repeated lines, colour codes and library frames in the task.',
      isOn: !!clean,
      change: { clean: !clean },
    },
  ];
}
