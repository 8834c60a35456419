import { lazy } from '../../support/lazy.js';

// Bun swaps the bare name for a stub of its own.
export const undici = lazy<typeof import('undici')>(() => require('undici/index.js'));
