// Which GPU tests `npm test` leaves to `npm run test:slow`. A file that is not listed is a quick one.
export const slowPrefixes = [
  // Each random scene or program compiles kernels of its own.
  'test/gpu/properties/',
  'test/gpu/native/native.',
  'test/gpu/fuzz/',
  // These go further into what a quick file has shown once.
  'test/gpu/api/compilation.',
  'test/gpu/drop-in/base-level.',
  'test/gpu/drop-in/comparisons.',
  'test/gpu/drop-in/compatibility-mode.',
  'test/gpu/drop-in/depth-agreement.',
  'test/gpu/drop-in/draws.',
  'test/gpu/drop-in/sampled-textures.',
  'test/gpu/drop-in/three.',
  'test/gpu/drop-in/valid-programs.',
  'test/gpu/drop-in/worker.',
  'test/gpu/hostile/',
  'test/gpu/inspect/record-order.',
  'test/gpu/native/primitives.',
  'test/gpu/scenes/bin-overflow.',
  'test/gpu/scenes/coarse-operations.',
  'test/gpu/scenes/color-conversion.',
  'test/gpu/scenes/exact-floats.',
  'test/gpu/scenes/target-sizes.',
  'test/gpu/structure/',
  'test/gpu/wgsl/levels-of-detail.',
  'test/gpu/wgsl/many-branches.',
  'test/gpu/wgsl/portable-kernels.',
  'test/gpu/wgsl/quad-methods.',
  'test/gpu/wgsl/rare-',
];

export const isSlow = (file: string): boolean =>
  slowPrefixes.some((prefix) => file.startsWith(prefix));
