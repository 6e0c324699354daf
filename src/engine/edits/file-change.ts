export interface FileChange {
  path: string;
  /** Undefined for a new file, as `after` is for a deleted one. */
  before?: Buffer;
  after?: Buffer;
  mode?: number;
}

export const isSame = (a?: Buffer, b?: Buffer) => (a && b ? a.equals(b) : a === b);

export const reversed = ({ before, after, ...file }: FileChange): FileChange => ({
  ...file,
  before: after,
  after: before,
});
