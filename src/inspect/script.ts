// The entry of the classic script, which runs before the page's own program.
import { inspect } from './inspect.js';

inspect();
