// 3,674 triangles of a hundred pixels or so: the usual case.
import { modelScene } from '../model-scene.js';

export default modelScene('bunny', 0, [0.95, 0.8, 0.62, 1]);
