// The arguments to Node that run our command line.
import path from 'node:path';
import { BENCH, OUT } from './folders.js';

export const OURS = 'gulp-openapi-compiler';

export const cli = (...args) => [path.join(BENCH, '../dist/cli/bin.cjs'), ...args];

export const build = (spec, flags = ['--type', 'fetch'], out = OUT) => cli('build', spec, ...flags, '--out', out);
