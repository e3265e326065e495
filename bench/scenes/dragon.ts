// 202,520 triangles of a few pixels each: the cost of vertices, set-up and binning.
import { modelScene } from '../model-scene.js';

export default modelScene('dragon', 0.7, [0.45, 0.85, 0.6, 1]);
