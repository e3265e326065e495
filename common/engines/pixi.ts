// What the PixiJS scenes share.
import { BufferImageSource, Color, Container, Sprite, Texture, WebGPURenderer } from 'pixi.js';
import type { Picture, Size } from '../picture.js';
import { seededRandom } from './assets/random.js';

export async function createRenderer(
  canvas: HTMLCanvasElement,
  antialias: boolean,
): Promise<WebGPURenderer> {
  const { width, height } = canvas;
  const renderer = new WebGPURenderer();
  await renderer.init({ canvas, width, height, antialias, background: 0x182030 });
  return renderer;
}

export function createTexture({ pixels, width, height }: Picture): Texture {
  const options = {
    width,
    height,
    format: 'rgba8unorm',
    alphaMode: 'no-premultiply-alpha',
  } as const;
  return new Texture({ source: new BufferImageSource({ resource: pixels, ...options }) });
}

/** Turned, scaled and tinted sprites, all over an area. */
export function scatterSprites(textures: Texture[], count: number, area: Size): Container {
  const random = seededRandom();
  const container = new Container();
  for (let index = 0; index < count; index++) {
    container.addChild(
      new Sprite({
        texture: textures[index % textures.length],
        anchor: 0.5,
        x: area.width * random(),
        y: area.height * random(),
        rotation: 2 * Math.PI * random(),
        scale: 0.4 + 0.6 * random(),
        tint: new Color({ h: 360 * random(), s: 80, l: 70 }),
      }),
    );
  }
  return container;
}
