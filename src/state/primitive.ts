import { checkBoolean, checkMembers, checkOneOf } from '../validation/checks.js';
import { refuse } from '../validation/error.js';
import type { PrimitiveSettings } from './pipeline-state.js';

const MEMBERS = [
  'topology',
  'stripIndexFormat',
  'frontFace',
  'cullMode',
  'unclippedDepth',
  'depthClamp',
] as const;

export function checkPrimitive(value: unknown): PrimitiveSettings {
  const given = checkMembers('primitive', value, MEMBERS);
  checkOneOf('primitive.topology', given.topology ?? 'triangle-list', ['triangle-list']);
  if (given.stripIndexFormat !== undefined) {
    refuse('primitive.stripIndexFormat', given.stripIndexFormat, 'absent for a list topology');
  }
  return {
    frontFace: checkOneOf('primitive.frontFace', given.frontFace ?? 'ccw', ['ccw', 'cw']),
    cullMode: checkOneOf('primitive.cullMode', given.cullMode ?? 'none', ['none', 'front', 'back']),
    unclippedDepth: checkBoolean('primitive.unclippedDepth', given.unclippedDepth ?? false),
    depthClamp: checkBoolean('primitive.depthClamp', given.depthClamp ?? true),
  };
}
