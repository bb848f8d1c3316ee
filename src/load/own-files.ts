import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

// Both this module and the command line's bundle lie two folders below the package's root.
const ROOT = new URL('../../', import.meta.url);

/** The path of a file or folder of this package. */
export const ownPath = (relative: string): string => fileURLToPath(new URL(relative, ROOT));

/** Loads JSON or CommonJS that ships with this package. */
export const requireOwn = (relative: string): unknown => createRequire(ROOT)(`./${relative}`);
