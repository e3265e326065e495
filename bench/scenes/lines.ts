// 100,000 lines, one pixel wide and about nine long.
import { scatteredScene } from '../scattered-scene.js';

export default scatteredScene('line-list', 100_000);
