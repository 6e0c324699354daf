/** Numbers between 0 and 1, the same for the same seed, which is a whole number above 0. */
export function seededRandom(seed = 20_260_101): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
