import { errorMessage } from '../../common/error-message.js';
import { byId } from './dom.js';

const problems = {
  'no-webgpu': {
    title: 'This browser offers no WebGPU here',
    advice:
      'Open the page over HTTPS or from localhost, in a current Chrome, Edge, Firefox or Safari. You can still read the source of each example below.',
  },
  'no-adapter': {
    title: 'WebGPU found no adapter',
    advice:
      'Turn on hardware acceleration in the browser\'s settings, or update the graphics driver, and restart the browser. Without a GPU, "npm run render" draws to a file.',
  },
  lost: {
    title: 'The GPU device was lost',
    advice:
      'The driver was reset, or memory ran out. Start again to get a new device, with your settings as they are. If it happens again, choose fewer samples or a larger pixel size.',
  },
  failed: {
    title: 'The example stopped',
    advice: 'Change a setting, choose another example, or start again with a new device.',
  },
};

type Problem = keyof typeof problems;

const box = byId('problem');
let shown: Problem | undefined;

/** An error never replaces an earlier problem, since it follows from that. */
export function showProblem(problem: Problem, cause: unknown = ''): void {
  if (shown && problem === 'failed') return;
  shown = problem;
  byId('problem-title').textContent = problems[problem].title;
  byId('problem-advice').textContent = problems[problem].advice;
  byId('problem-cause').textContent = errorMessage(cause);
  byId('restart').hidden = problem === 'no-webgpu';
  byId('frame-time').textContent = 'Stopped';
  box.hidden = false;
}

export function hasProblem(): boolean {
  return shown !== undefined;
}

/** With `only`, leaves any other problem on show. */
export function clearProblem(only?: Problem): void {
  if (only && shown !== only) return;
  shown = undefined;
  box.hidden = true;
}
