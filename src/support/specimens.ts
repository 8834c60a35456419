const specimens = new Map<() => object, object>();

/**
 * Makes something once, and keeps it for good. When a full collection takes the last object of a class, V8
 * drops the optimised code that handles it. So each parser keeps the workings of one tiny parse, which
 * doubles its speed after such a collection.
 */
export function keepSpecimen(make: () => object): void {
  if (!specimens.has(make)) specimens.set(make, make());
}
