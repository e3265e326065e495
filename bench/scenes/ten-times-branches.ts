// The time to compile ten times the branches.
import { branchesScene } from '../branches-scene.js';

export default branchesScene('x');
