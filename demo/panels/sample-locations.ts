/** Vulkan's standard sample locations: two hexadecimal digits give x and y in sixteenths. */
const patterns: Record<number, string | undefined> = {
  1: '88',
  2: 'cc 44',
  4: '62 e6 2a ae',
  8: '95 7b d9 53 3d 17 bf f1',
  16: '99 75 5a c7 36 ad db b3 6e 81 42 2c 08 f4 ef 10',
};

/** From a pixel's top left corner, 0 to 1. */
export function sampleLocations(count: number): { x: number; y: number }[] {
  return (patterns[count]?.split(' ') ?? []).map((digits) => {
    const packed = parseInt(digits, 16);
    return { x: (packed >> 4) / 16, y: (packed & 15) / 16 };
  });
}
