/**
 * Puts off some work, as a rule loading a package, until its result is first needed. Write the package's name
 * out in a `require` call, so that bundlers and test runners can follow it: `lazy(() => require('json5'))`.
 */
export function lazy<Value extends object>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
