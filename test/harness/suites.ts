// Which GPU tests `npm test` leaves to `npm run test:slow`. A file that is not listed is a quick one.
export const slowPrefixes = [
  // Each random scene or program compiles kernels of its own.
  'test/gpu/properties/',
  'test/gpu/native/native.',
  'test/gpu/fuzz/',
  // These go further into what a quick file has shown once.
  'test/gpu/hostile/',
  'test/gpu/api/compilation.',
  'test/gpu/drop-in/three.',
  'test/gpu/wgsl/quad-methods.',
  'test/gpu/wgsl/rare-',
  'test/gpu/wgsl/many-branches.',
  'test/gpu/wgsl/portable-kernels.',
];

export const isSlow = (file: string): boolean =>
  slowPrefixes.some((prefix) => file.startsWith(prefix));
