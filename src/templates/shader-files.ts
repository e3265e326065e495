const FILES = import.meta.glob<string>(['../../shaders/**/*.wgsl', '!../../shaders/inspect/*'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** For a file that only another entry point bundles. */
export function addShaderFile(name: string, text: string): void {
  FILES[`../../shaders/${name}.wgsl`] = text;
}

/** `name` is the path under `shaders/`, without the extension. */
export function readShaderFile(name: string): string {
  const text = FILES[`../../shaders/${name}.wgsl`];
  if (text === undefined) throw new Error(`There is no kernel file '${name}'`);
  return text;
}
