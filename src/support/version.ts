import { lazyPackage } from './lazy.js';

const manifest = lazyPackage<{ version: string }>('shaman-ts/package.json');

export function version(): string {
  return manifest().version;
}
