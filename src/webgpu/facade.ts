// Objects that pass for WebGPU's own. Their members are on a prototype that inherits from the
// native one, so `instanceof`, `for…in`, spies and libraries that leave host objects alone see no
// difference. Only a native call does.
import { checkArgumentCount, toLabel } from './dictionary.js';

type Members = Record<string, unknown>;
type Method = (...given: unknown[]) => unknown;

interface Parts {
  readonly native: Members;
  readonly replaced: Members;
}

const parts = new WeakMap<object, Parts>();
const prototypes = new WeakMap<object, object>();

function partsOf(self: object): Parts {
  const found = parts.get(self);
  if (!found) throw new TypeError('Illegal invocation');
  return found;
}

/** `inherited` serves a stand-in, for a method that another library has added to its interface. */
function forwardedMethod(name: string, enumerable = false, inherited?: Method): PropertyDescriptor {
  const { [name]: value } = {
    [name](this: object, ...given: unknown[]): unknown {
      const { native, replaced } = partsOf(this);
      checkArgumentCount(name, given.length);
      const owner = replaced[name] ? replaced : native;
      return owner[name] ? (owner[name] as Method)(...given) : inherited?.apply(this, given);
    },
  };
  return { value, enumerable, writable: true, configurable: true };
}

function forwardedValue(name: string, enumerable = false, isWritable = false): PropertyDescriptor {
  function get(this: object): unknown {
    const { native, replaced } = partsOf(this);
    return replaced[name] ?? native[name];
  }
  function set(this: object, value: unknown): void {
    partsOf(this).native[name] = name === 'label' ? String(value) : value;
  }
  return { get, set: isWritable ? set : undefined, enumerable, configurable: true };
}

/** Gives `target` each member of `source` that it does not have as its own. */
function forwardMembers(target: object, source: object): void {
  for (const name of Object.getOwnPropertyNames(source)) {
    if (name === 'constructor' || Object.hasOwn(target, name)) continue;
    const { value, enumerable, set, writable } =
      Object.getOwnPropertyDescriptor(source, name) ?? {};
    const member =
      typeof value === 'function'
        ? forwardedMethod(name, enumerable, value as Method)
        : forwardedValue(name, enumerable, writable || set !== undefined);
    Object.defineProperty(target, name, member);
  }
}

function prototypeFor(native: object): object {
  const known = prototypes.get(native);
  if (known) return known;
  const prototype = Object.create(native) as object;
  for (
    let from = native;
    Object.getPrototypeOf(from);
    from = Object.getPrototypeOf(from) as object
  ) {
    forwardMembers(prototype, from);
  }
  prototypes.set(native, prototype);
  return prototype;
}

function create(nativePrototype: object, native: object, replaced: object): object {
  const object = Object.create(prototypeFor(nativePrototype)) as object;
  parts.set(object, { native: native as Members, replaced: replaced as Members });
  return object;
}

/** The native object with some members replaced or added. */
export function facade<Native extends object>(native: Native, replaced: Partial<Native>): Native {
  const object = create(Object.getPrototypeOf(native) as object, native, replaced);
  // Some runtimes and libraries put members on the object itself.
  forwardMembers(object, native);
  for (const [name, value] of Object.entries(replaced)) {
    if (name in object) continue;
    const member = typeof value === 'function' ? forwardedMethod(name) : forwardedValue(name);
    Object.defineProperty(object, name, member);
  }
  return object as Native;
}

/** What a facade stands for. Anything else is returned as it is. */
export function nativeOf<Value>(value: Value): Value {
  return (parts.get(value as object)?.native as Value | undefined) ?? value;
}

export function isNative(object: object): boolean {
  return !parts.has(object);
}

const interfaces = new Map<string, object>();
const completed = new WeakSet<object>();

/**
 * For an object that has no native counterpart. `methods` lists those of `members`, since the
 * runtime's interface may lack some.
 */
export function standIn<Type extends GPUObjectBase>(
  name: `GPU${string}`,
  label: string | undefined,
  members: object = {},
  methods?: readonly string[],
): Type {
  // Not every runtime that has a device has the globals.
  const prototype = interfaces.get(name) ??
    (Reflect.get(globalThis, name) as { prototype: object } | undefined)?.prototype ?? {
      label: '',
      [Symbol.toStringTag]: name,
    };
  interfaces.set(name, prototype);
  if (methods && !completed.has(methods)) {
    const forwarding = prototypeFor(prototype);
    for (const method of methods.filter((it) => !(it in forwarding))) {
      Object.defineProperty(forwarding, method, forwardedMethod(method));
    }
    completed.add(methods);
  }
  return create(prototype, { label: toLabel(label) }, members) as Type;
}

/** The `members` of a stand-in, for a method that is called too often to be forwarded by name. */
export function membersOf(self: object): unknown {
  return partsOf(self).replaced;
}

/** Gives the stand-ins of an interface these methods, in place of the forwarded ones. */
export function useDirectMethods(example: object, methods: object): void {
  if (completed.has(methods)) return;
  Object.assign(Object.getPrototypeOf(example) as object, methods);
  completed.add(methods);
}

/** Replaces methods of a native object, which stays good for native calls. Returns the old ones. */
export function replaceMethods<Native extends object>(
  native: Native,
  methods: Partial<Native>,
): Native {
  const inherited = Object.getPrototypeOf(native) as Members;
  const [layer, old] = [Object.create(inherited) as Members, {} as Members];
  for (const [name, method] of Object.entries(methods)) {
    const own = Object.hasOwn(native, name) ? (native as Members)[name] : undefined;
    old[name] = (...given: unknown[]) =>
      Reflect.apply((own ?? inherited[name]) as () => unknown, native, given);
    (own ? (native as Members) : layer)[name] = method;
  }
  Object.setPrototypeOf(native, layer);
  return old as Native;
}

export function lazy<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= create());
}
