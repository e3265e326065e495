// 5,000 blended sprites of eight textures, under 500 additive ones.
import { Container } from 'pixi.js';
import { glow, stars } from '../assets/textures.js';
import { createRenderer, createTexture, scatterSprites } from '../pixi.js';
import type { Program } from '../program.js';

export default (async (canvas) => {
  const renderer = await createRenderer(canvas, false);
  const lights = scatterSprites([createTexture(glow)], 500, canvas);
  lights.blendMode = 'add';
  lights.alpha = 0.35;
  const stage = new Container();
  stage.addChild(scatterSprites(stars.map(createTexture), 5000, canvas), lights);
  return () => renderer.render(stage);
}) satisfies Program;
