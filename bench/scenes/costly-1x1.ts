// A costly shader at every pixel: what the two coarser rates are measured against.
import { costlyScene } from '../costly-scene.js';

export default costlyScene(1);
