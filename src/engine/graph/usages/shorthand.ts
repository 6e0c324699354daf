/** In JavaScript's `{ total }` the name is a key too, which others may read. */
export function isShorthandAt(code: string, end: number, name: string): boolean {
  const start = end - name.length;
  if (
    !/^\s*[,}]/.test(code.slice(end, end + 200)) ||
    !/[{,]\s*$/.test(code.slice(Math.max(0, start - 200), start))
  )
    return false;
  let opener = start - 1;
  for (let depth = 0; opener >= 0; opener--) {
    depth += Number(')]}'.includes(code[opener]!)) - Number('([{'.includes(code[opener]!));
    if (depth < 0) break;
  }
  // An export list, an interpolation and a JSX expression have no keys.
  return (
    code[opener] === '{' &&
    !/(?:\bexport(?: type)?\s*|\bmodule\.exports\s*=\s*|[\w-]=|[>}]\s*|^\s*)$/.test(
      code.slice(Math.max(0, opener - 20), opener).replace(/=>\s*$/, '('),
    )
  );
}
