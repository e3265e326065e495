import type { Scene } from './scene.js';

const modules = import.meta.glob<Scene>('./scenes/*.ts', {
  import: 'default',
  eager: true,
});

export const sceneNames: string[] = Object.keys(modules).map((path) =>
  path.slice('./scenes/'.length, -'.ts'.length),
);

export function sceneNamed(name: string): Scene {
  const scene = modules[`./scenes/${name}.ts`];
  if (!scene) throw new Error(`There is no scene "${name}".`);
  return scene;
}
