import type { CulledTriangle, RecordedState } from '../record-types.js';
import { formatApart } from './numbers.js';

/** Says why a triangle made no fragment at a pixel that it lies over. */
export function cullSentence({ reason, depth }: CulledTriangle, state: RecordedState): string {
  const { frontFace, cullMode } = state;
  const facing = (face: string, isClockwise: boolean): string =>
    `${face} face: its vertices run ${isClockwise ? 'clockwise' : 'counter-clockwise'}, ` +
    `with frontFace '${frontFace}' and cullMode '${cullMode}'`;
  switch (reason) {
    case 'back-facing':
      return facing('back', frontFace === 'ccw');
    case 'front-facing':
      return facing('front', frontFace === 'cw');
    case 'near-plane':
      return `near plane: its depth here, ${formatApart(depth, 0)[0]}, is less than 0`;
    case 'far-plane':
      return `far plane: its depth here, ${formatApart(depth, 1)[0]}, is greater than 1`;
    case 'outside-viewport':
      return 'viewport: the pixel lies outside it';
    case 'clip-distance':
      return 'clip distance: one is negative here';
    case 'cull-distance':
      return 'cull distance: one is negative at all three vertices';
  }
}

export function cullOutcome({ reason }: CulledTriangle): 'culled' | 'clipped' {
  return /plane|viewport|clip/.test(reason) ? 'clipped' : 'culled';
}
