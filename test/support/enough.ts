// A random case may prove little, say by drawing nothing. So a test asks for a number of cases that
// have the variety it needs, and the generator goes on until they have come, whatever the seed.
import fc from 'fast-check';

/** Beyond this, it is the generator that is at fault and not the seed. */
const CANDIDATES_PER_CASE = 50;

/** Yields values until `isEnough`, which is asked before each. Throws if that takes too many. */
export function* samplesUntil<Value>(
  what: string,
  isEnough: (taken: number) => boolean,
  arbitrary: fc.Arbitrary<Value>,
  { seed, count }: { seed: number; count: number },
): Generator<Value> {
  let batch: Value[] = [];
  for (let taken = 0; !isEnough(taken); taken++) {
    if (taken >= CANDIDATES_PER_CASE * count)
      throw new Error(`${taken} cases had too few ${what}.`);
    if (batch.length === 0) {
      batch = fc.sample(arbitrary, { seed: seed + 7919 * taken, numRuns: count, unbiased: true });
    }
    yield batch.shift()!;
  }
}
