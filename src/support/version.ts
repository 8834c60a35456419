import { lazyPackage } from './lazy.js';

const manifest = lazyPackage<{ version: string }>('../../package.json');

export function version(): string {
  return manifest().version;
}
