// 1,000,000 points of one pixel.
import { scatteredScene } from '../scattered-scene.js';

export default scatteredScene('point-list', 1_000_000);
