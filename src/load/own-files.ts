import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { host } from './host.js';

/**
 * The path of a file or folder of this package. Do not call it while a module loads: inside a user's bundle, the client
 * does not know where the package is.
 */
export function ownPath(relative: string): string {
  // This module and our own bundles all lie two folders below the package's root.
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** Loads JSON or CommonJS that ships with this package. */
export function requireOwn(relative: string): unknown {
  return host.ownFile(relative) ?? createRequire(ownPath('package.json'))(`./${relative}`);
}
