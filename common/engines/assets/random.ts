/** A stand-in for `Math.random` that repeats: Park and Miller's minimal standard generator. */
export function seededRandom(seed = 20_260_101): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => (state = (state * 48_271) % modulus) / modulus;
}
