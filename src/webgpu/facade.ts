import { toLabel } from './dictionary.js';

const natives = new WeakMap<object, object>();

function isMethod(native: object, name: string | symbol): boolean {
  return name !== 'constructor' && name !== 'onuncapturederror' && !Object.hasOwn(native, name);
}

/** The native object with some members replaced. It passes `instanceof`, but no native call. */
export function facade<Native extends object>(native: Native, replaced: Partial<Native>): Native {
  const members = new Map<string | symbol, unknown>(Object.entries(replaced));
  const proxy = new Proxy(native, {
    get(_, name) {
      if (members.has(name)) return members.get(name);
      const value: unknown = Reflect.get(native, name);
      if (typeof value !== 'function' || !isMethod(native, name)) return value;
      members.set(name, value.bind(native));
      return members.get(name);
    },
    set(_, name, value) {
      if (!members.has(name)) return Reflect.set(native, name, value);
      members.set(name, value);
      return true;
    },
    has: (_, name) => members.has(name) || name in native,
  });
  natives.set(proxy, native);
  return proxy;
}

/** What a facade stands for. Anything else is returned as it is. */
export function nativeOf<Value>(value: Value): Value {
  return (natives.get(value as object) as Value | undefined) ?? value;
}

/** For an object that has no native counterpart. */
export function standIn<Type extends GPUObjectBase>(
  label: string | undefined,
  members: Partial<Type> = {},
): Type {
  return { label: toLabel(label), ...members } as Type;
}

export function lazy<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= create());
}
