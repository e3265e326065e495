// The time to compile ten times the branches, with a derivative that depends on them all.
import { branchesScene } from '../branches-scene.js';

export default branchesScene('dpdx(x)');
