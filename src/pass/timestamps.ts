import { checkInteger, checkMembers, checkOneOf } from '../validation/checks.js';
import { isDeviceObject } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';

const PATH = 'timestampWrites';
const INDICES = ['beginningOfPassWriteIndex', 'endOfPassWriteIndex'] as const;

export function checkTimestampWrites(value: unknown): GPURenderPassTimestampWrites {
  const given = checkMembers(PATH, value, ['querySet', ...INDICES]);
  const { querySet } = given;
  if (!isDeviceObject(querySet, 'GPUQuerySet')) {
    return refuse(`${PATH}.querySet`, querySet, 'a GPUQuerySet of the device');
  }
  checkOneOf(`${PATH}.querySet.type`, querySet.type, ['timestamp']);
  const writes: GPURenderPassTimestampWrites = { querySet };
  for (const name of INDICES.filter((it) => given[it] !== undefined)) {
    writes[name] = checkInteger(`${PATH}.${name}`, given[name], 0, querySet.count - 1);
  }
  if (writes.beginningOfPassWriteIndex === writes.endOfPassWriteIndex) {
    fail(`${PATH} must have one or both of ${INDICES.join(' and ')}, and they must differ`);
  }
  return writes;
}

/** An empty compute pass on either side of the kernels takes the time. */
export function writeTimestamp(
  encoder: GPUCommandEncoder,
  writes: GPURenderPassTimestampWrites | null,
  name: (typeof INDICES)[number],
): void {
  if (writes?.[name] === undefined) return;
  const timestampWrites = { querySet: writes.querySet, [name]: writes[name] };
  encoder.beginComputePass({ timestampWrites }).end();
}
