/** The operations that thin out and count what has passed the tests. */
import { samplesOf } from '../samples.js';
import type { Fragment, Operation } from './fragment.js';

const BLOCK_SIZE = 8;

const blockOf = ({ area }: Fragment) =>
  `${Math.floor(area.x / BLOCK_SIZE)},${Math.floor(area.y / BLOCK_SIZE)}`;

/** Keeps the first survivor, in row order, of each aligned block. */
export const representativeFragmentTest: Operation = (fragment, { state, shader, fragments }) => {
  if (!state.representativeFragmentTest || !shader?.modes.earlyFragmentTests)
    return fragment.coverage;
  const block = blockOf(fragment);
  return fragment === fragments.find((other) => blockOf(other) === block) ? fragment.coverage : 0;
};

export const sampleCounting: Operation = ({ coverage }, { query }) => {
  if (query) query.samples += samplesOf(coverage).length;
  return coverage;
};
