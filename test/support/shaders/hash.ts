/** Scrambles a word, so that each bit of the result depends on all of the input. */
export const HASH_WGSL = /* wgsl */ `
fn hash(word: u32) -> u32 {
  let once = (word ^ (word >> 15u)) * 0x2c1b3c6du + 1u;
  let twice = (once ^ (once >> 12u)) * 0x297a2d39u;
  return twice ^ (twice >> 15u);
}`;

export function hash(word: number): number {
  const once = Math.imul(word ^ (word >>> 15), 0x2c1b3c6d) + 1;
  const twice = Math.imul(once ^ (once >>> 12), 0x297a2d39);
  return (twice ^ (twice >>> 15)) >>> 0;
}
