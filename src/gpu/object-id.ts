const ids = new WeakMap<object, number>();
let nextId = 0;

/** A number that stands for an object in a cache key, without keeping it alive. */
export function objectId(object: object): number {
  let id = ids.get(object);
  if (id === undefined) ids.set(object, (id = nextId++));
  return id;
}
