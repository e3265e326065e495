import type { RasterizerLimits } from '../api/rasterizer.js';
import type { KernelCache } from '../gpu/kernel.js';
import { fail, refuse, show } from '../validation/error.js';

/** What the objects of one rasterizer share. */
export interface Owner {
  readonly device: GPUDevice;
  readonly kernels: KernelCache;
  readonly limits: RasterizerLimits;
  /** The largest storage binding. */
  readonly bindingBytes: number;
}

export abstract class OwnedObject {
  isDestroyed = false;
  /** Its name in the API, which an error shows where it was given in the wrong place. */
  abstract readonly [Symbol.toStringTag]: string;

  constructor(
    readonly owner: Owner,
    readonly label: string,
  ) {}

  checkAlive(path: string): void {
    if (this.isDestroyed) fail(`${path} (${show(this.label)}) has been destroyed`);
  }
}

interface OwnedClass<Instance> {
  /** The method of the rasterizer that makes one. */
  readonly creator: string;
  new (...parameters: never[]): Instance;
}

export function checkOwned<Instance extends OwnedObject>(
  path: string,
  value: unknown,
  type: OwnedClass<Instance>,
  owner: Owner,
): Instance {
  if (!(value instanceof type)) {
    return refuse(path, value, `a result of the rasterizer's ${type.creator}`);
  }
  if (value.owner !== owner) fail(`${path} (${show(value.label)}) belongs to another rasterizer`);
  value.checkAlive(path);
  return value;
}
