// A costly shader at a sixteenth of the invocations. At 4x the sample limit makes the rate 2x4.
import { costlyScene } from '../costly-scene.js';

export default costlyScene(4);
