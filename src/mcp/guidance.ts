/** What gets the tools called, by an agent that has grep already. */

/** The main tools, each with the job at which it beats grep. */
const MAIN_TOOLS: Record<string, string> = {
  enhance_prompt: 'the code that a task or an error needs, when you do not know where it is',
  get_source: 'whole definitions by name, or path:line, several in one call',
  find_usages: 'the uses of a function or method, without others of the same name',
  trace_calls: 'callers, callees, or the path from one symbol to another',
  get_impact: 'what a change reaches, and the tests to run',
};

export function instructionsFor(offered: string[], readsWorktrees: boolean): string {
  return [
    'Pith searches and reads the code of this project. One call replaces several greps and file reads for:',
    ...offered.flatMap((name) => (MAIN_TOOLS[name] ? `- ${name}: ${MAIN_TOOLS[name]}.` : [])),
    'Your own grep and reads are better for a file that you know, for one rare string, and for ignored files, dependencies and logs, which Pith does not index.',
    ...(readsWorktrees ? ['In another git worktree, give an absolute path.'] : []),
  ].join('\n');
}

/** Claude Code shows only the name of a tool without this mark, until the agent searches for it. */
export function loadingMarkOf(name: string) {
  return MAIN_TOOLS[name] ? { 'anthropic/alwaysLoad': true } : undefined;
}
