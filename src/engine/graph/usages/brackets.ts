export interface Bracket {
  open: number;
  close: number;
  parent?: Bracket;
}

/** Finds the innermost bracket around each of a series of offsets that never go back. */
export function bracketWalker(code: string): (offset: number) => Bracket | undefined {
  const events: { offset: number; inside?: Bracket }[] = [];
  let inside: Bracket | undefined;
  for (const { 0: mark, index } of code.matchAll(/[()[\]{}]/g)) {
    if ('([{'.includes(mark)) inside = { open: index, close: code.length, parent: inside };
    else if (inside) [inside.close, inside] = [index, inside.parent];
    events.push({ offset: index, inside });
  }
  let passed = 0;
  return (offset) => {
    while (passed < events.length && events[passed]!.offset < offset) passed++;
    return events[passed - 1]?.inside;
  };
}
