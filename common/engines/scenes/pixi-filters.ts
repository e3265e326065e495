// Six panels of 400 sprites each, under stencil masks, an alpha mask and filters.
import {
  BlurFilter,
  ColorMatrixFilter,
  Container,
  DisplacementFilter,
  Graphics,
  Sprite,
  TilingSprite,
  type Filter,
} from 'pixi.js';
import type { Size } from '../../picture.js';
import { bumps, glow, stars, tiles } from '../assets/textures.js';
import { createRenderer, createTexture, scatterSprites } from '../pixi.js';
import type { Program } from '../program.js';

interface Look {
  /** A shape masks by the stencil, and a sprite by its alpha. */
  mask: Graphics | Sprite;
  filters?: Filter[];
}

function createLooks({ width, height }: Size, stage: Container): Look[] {
  const [x, y, radius] = [width / 2, height / 2, 0.48 * Math.min(width, height)];
  const card = (): Graphics => new Graphics().roundRect(6, 6, width - 12, height - 12, 20).fill();
  const sepia = new ColorMatrixFilter();
  sepia.sepia(false);
  const ripples = stage.addChild(new Sprite({ texture: createTexture(bumps), width, height }));
  ripples.texture.source.addressMode = 'repeat';
  return [
    { mask: new Graphics().star(x, y, 7, radius, 0.6 * radius).fill() },
    { mask: card(), filters: [new BlurFilter({ strength: 3, quality: 2 })] },
    { mask: new Sprite({ texture: createTexture(glow), width, height }) },
    { mask: card(), filters: [sepia] },
    { mask: new Graphics().circle(x, y, radius).fill() },
    { mask: card(), filters: [new DisplacementFilter({ sprite: ripples, scale: 40 })] },
  ];
}

export default (async (canvas) => {
  const renderer = await createRenderer(canvas, true);
  const { width, height } = canvas;
  const stage = new Container();
  stage.addChild(
    new TilingSprite({ texture: createTexture(tiles), width, height, tint: 0x505060 }),
  );

  const textures = stars.map(createTexture);
  const area = { width: width / 3, height: height / 2 };
  createLooks(area, stage).forEach(({ mask, filters = [] }, index) => {
    const sprites = scatterSprites(textures, 400, area);
    sprites.filters = filters;
    const panel = stage.addChild(new Container({ children: [sprites, mask], mask }));
    panel.position.set(area.width * (index % 3), area.height * Math.floor(index / 3));
  });
  return () => renderer.render(stage);
}) satisfies Program;
