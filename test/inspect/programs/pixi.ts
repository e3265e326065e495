// A sprite on a card. Its texture was never filled, so its alpha is 0.
import { Container, Graphics, Sprite } from 'pixi.js';
import { createRenderer, createTexture } from '../../../common/engines/pixi.js';
import { loop } from './loop.js';

await loop(async (canvas) => {
  const renderer = await createRenderer(canvas, false);
  const texture = createTexture({ width: 1, height: 1, pixels: Uint8Array.of(0, 0, 0, 0) });
  const stage = new Container();
  stage.addChild(new Graphics().roundRect(40, 30, 240, 180, 16).fill('steelblue'));
  stage.addChild(new Sprite({ texture, x: 110, y: 70, width: 100, height: 100 }));
  return () => renderer.render(stage);
});
