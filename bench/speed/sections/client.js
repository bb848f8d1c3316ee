import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { newestNode, REAL_SPECS, write } from '../../../checks/install.js';
import { WORK } from '../folders.js';
import { measure } from '../measure.js';
import { build, OURS } from '../ours.js';
import { heyApi, tsc } from '../peers.js';
import { ENVIRONMENT } from '../run.js';
import { printResults } from '../table.js';

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  types: [],
};

export function client(settings) {
  const [ours, theirs] = ['ours', 'theirs'].map((name) => path.join(WORK, name));
  for (const args of [build(REAL_SPECS.GitHub(), undefined, ours), heyApi(REAL_SPECS.GitHub(), theirs)])
    execFileSync(newestNode(), args, { cwd: WORK, env: ENVIRONMENT, stdio: 'pipe', maxBuffer: 1e9 });
  for (const folder of [ours, theirs])
    write(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  const contestants = {
    [OURS]: { args: tsc(ours), writesNothing: true },
    'hey-api': { args: tsc(theirs), writesNothing: true, isPeer: true },
  };
  printResults('`tsc` on the generated client', { GitHub: measure(contestants, settings) });

  const stdin = { contents: "export { reposGet } from './index.ts'", resolveDir: ours };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  console.log(
    `\nA bundle of one of its operations has ${gzipSync(bundle.contents).length} bytes, minified and gzipped.`,
  );
}
