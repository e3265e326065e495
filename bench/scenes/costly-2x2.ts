// A costly shader at a quarter of the invocations.
import { costlyScene } from '../costly-scene.js';

export default costlyScene(2);
