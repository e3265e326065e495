/**
 * A wrong call. It is thrown before any GPU work, and everything stays usable. The message names the
 * member, its value and what is allowed.
 */
export class RasterValidationError extends Error {
  override readonly name = 'RasterValidationError';
  /** The identifier of the Vulkan rule that was broken, where there is one. */
  readonly vuid: string | undefined;

  constructor(message: string, vuid?: string) {
    super(vuid ? `${message} (${vuid})` : message);
    this.vuid = vuid;
  }
}

export function fail(message: string, vuid?: string): never {
  throw new RasterValidationError(message, vuid);
}

/** A value as a message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 80 ? `${value.slice(0, 80)}…` : value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  const type = typeName(value);
  return type === 'Object' ? 'an object' : `${/^[AEIO]/.test(type) ? 'an' : 'a'} ${type}`;
}

/** The name of a built-in class, also where the runtime has no global for it. */
export function typeName(value: unknown): string {
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  const name: unknown = tag === 'Object' ? (value as object).constructor?.name : tag;
  return typeof name === 'string' ? name : tag;
}

/** The usual message: the member, its value and what is allowed. */
export function refuse(path: string, value: unknown, allowed: string, vuid?: string): never {
  return fail(`${path} is ${show(value)}, but must be ${allowed}`, vuid);
}
