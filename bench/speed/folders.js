import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const BENCH = fileURLToPath(new URL('..', import.meta.url));
export const WORK = path.join(BENCH, 'work/speed');
export const OUT = path.join(WORK, 'out');
export const CACHE = path.join(WORK, 'cache');
