/** Enough to keep the disk busy, and far below any limit on open files. */
const AT_ONCE = 32;

export function* batchesOf<Item>(items: Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += AT_ONCE) yield items.slice(start, start + AT_ONCE);
}

export async function mapInBatches<Item, Value>(items: Item[], read: (item: Item) => Promise<Value>) {
  const values: Value[] = [];
  for (const batch of batchesOf(items)) values.push(...(await Promise.all(batch.map(read))));
  return values;
}
