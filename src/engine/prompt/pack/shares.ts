/** The most that each part of a prompt may take. Code that matches the task gets all that they leave. */
export const SHARES = {
  /** Each of the whole budget. */
  extras: {
    diff: 0.5,
    instructions: 0.25,
    constraints: 0.25,
    output: 0.3,
    problems: 0.15,
    tree: 0.15,
    notes: 0.15,
    commits: 0.1,
  },
  /** Pinned files that do not fit whole, of the room that is left. */
  pins: 0.8,
  /** A recipe's code, ahead of matching code. A long report points at what it needs, so there it gets less. */
  related: { short: 0.4, long: 0.02 },
  /** Kept back for signatures and paths, and more of it where a short task asks for breadth. */
  context: { usual: 0.02, broad: 0.15 },
  /** The signatures of what the code calls, of the room that is left. The rest is for runners-up. */
  callees: 0.6,
};
