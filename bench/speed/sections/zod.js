import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { newestNode, REAL_SPECS, write } from '../../../checks/install.js';
import { WORK } from '../folders.js';
import { measure } from '../measure.js';
import { build, OURS } from '../ours.js';
import { heyApi, tsc } from '../peers.js';
import { ENVIRONMENT } from '../run.js';
import { printResults } from '../table.js';
import { COMPILER_OPTIONS } from './client.js';

const ours = (spec, out) => build(spec, ['--type', 'zod'], out);
const theirs = (spec, out) => [...heyApi(spec, out), '--plugins', 'zod'];

/** The arguments that check what a tool writes. */
function checking(tool, name) {
  const folder = path.join(WORK, `zod-${tool.name}-${name}`);
  const options = { cwd: WORK, env: ENVIRONMENT, stdio: 'pipe', maxBuffer: 1e9 };
  execFileSync(newestNode(), tool(REAL_SPECS[name](), folder), options);
  write(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  return { args: tsc(folder), writesNothing: true };
}

export function zod(settings) {
  const columns = (contestantsFor) =>
    Object.fromEntries(['GitHub', 'Stripe'].map((name) => [name, measure(contestantsFor(name), settings)]));
  const builds = (name) => ({
    [OURS]: { args: ours(REAL_SPECS[name]()) },
    'hey-api': { args: theirs(REAL_SPECS[name]()), isPeer: true },
  });
  // Some of hey-api's defaults do not have the types of their schemas, which `tsc` reports with the status 2.
  const checks = (name) => ({
    [OURS]: checking(ours, name),
    'hey-api': { ...checking(theirs, name), isPeer: true, toleratedStatus: 2 },
  });
  printResults('Writing Zod schemas', columns(builds));
  printResults('`tsc` on them', columns(checks));
}
