const SLOT_BYTES: usize = 12;
const MIXER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** Objects, or numbers above 0, by a 64-bit key. The library's Map takes twice as many steps to find one. */
export class Table<Value> {
  private mask: usize = 0xfff;
  private shift: u64 = 64 - 12;
  private slots: usize = emptySlots(0x1000);
  private size: usize = 0;

  /** Null, or 0, if it has none. */
  @inline get(key: u64): Value {
    return changetype<Value>(load<usize>(this.slotOf(key), 8));
  }

  add(key: u64, value: Value): Value {
    if (++this.size * 2 > this.mask) this.grow();
    this.put(key, changetype<usize>(value));
    return value;
  }

  @inline private slotOf(key: u64): usize {
    let index = usize((key * MIXER) >> this.shift);
    let slot: usize;
    do slot = this.slots + (index++ & this.mask) * SLOT_BYTES;
    while (load<u64>(slot) != key && load<usize>(slot, 8) != 0);
    return slot;
  }

  private put(key: u64, value: usize): void {
    const slot = this.slotOf(key);
    store<u64>(slot, key);
    store<usize>(slot, value, 8);
  }

  private grow(): void {
    const old = this.slots;
    const count = this.mask + 1;
    this.slots = emptySlots(count * 4);
    this.mask = count * 4 - 1;
    this.shift -= 2;
    for (let slot = old; slot < old + count * SLOT_BYTES; slot += SLOT_BYTES)
      if (load<usize>(slot, 8) != 0) this.put(load<u64>(slot), load<usize>(slot, 8));
  }
}

/** Nothing is ever freed, so new memory is zero. */
function emptySlots(count: usize): usize {
  return heap.alloc(count * SLOT_BYTES);
}

/** Up to eight bytes are their own key. It reads up to seven bytes past `end`. */
export function keyOf(start: usize, end: usize): u64 {
  let key: u64 = 0;
  for (; end - start > 8; start += 8) {
    key = (key ^ load<u64>(start)) * MIXER;
    key = (key ^ (key >> 32)) * MIXER;
    key ^= key >> 29;
  }
  return key ^ (load<u64>(start) & (u64.MAX_VALUE >> (64 - 8 * u64(end - start))));
}
