const FILES = import.meta.glob<string>('../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** `name` is the path under `shaders/`, without the extension. */
export function readShaderFile(name: string): string {
  const text = FILES[`../../shaders/${name}.wgsl`];
  if (text === undefined) throw new Error(`There is no kernel file '${name}'`);
  return text;
}
