import { createRequire } from 'node:module';

/**
 * Defers loading a package until its first use, where the caller cannot await an `import()`.
 * Parsing a string then pays for no package that it does not need.
 */
export function lazyPackage<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    loaded ??= createRequire(import.meta.url)(name) as Exports;
    return loaded;
  };
}
