import picomatch from 'picomatch';

/** Matches a path that fits one of the globs, or lies in a folder that does. */
export function globMatcher(globs: string[]): (path: string) => boolean {
  const patterns = globs.map(
    (glob) =>
      glob
        .normalize()
        .replaceAll('\\', '/')
        .replace(/^\.?\/|\/$/g, '') || '**',
  );
  if (patterns.length === 0) return () => false;
  // Parentheses are no syntax, as in VS Code: they name route folders such as app/(shop).
  const escaped = patterns.map((pattern) => pattern.replace(/[()|]/g, '\\$&'));
  const matches = picomatch([...escaped, ...escaped.map((pattern) => `${pattern}/**`)], {
    dot: true,
    nonegate: true,
  });
  return (anyForm) => {
    const path = anyForm.normalize();
    // And app/[id] means itself too.
    return matches(path) || patterns.some((pattern) => path === pattern || path.startsWith(`${pattern}/`));
  };
}
