// For each peer, the arguments to Node that make it generate its client. None runs a formatter.
import path from 'node:path';
import { installIn, REAL_SPECS } from '../../checks/install.js';
import { BENCH, OUT } from './folders.js';

const FILE = path.join(OUT, 'api.ts');
const script = (file) => path.join(installIn(path.join(BENCH, 'peers')), file);

export const heyApi = (spec, out = OUT) => [script('@hey-api/openapi-ts/bin/run.js'), '-i', spec, '-o', out];

export const tsc = (project) => [script('typescript/bin/tsc'), '-p', project];

/** A peer that takes long on a large spec warms up on a small one. */
export const slowPeer = (argsFor) => (spec) => ({
  isPeer: true,
  args: argsFor(spec),
  warmUp: argsFor(REAL_SPECS.Petstore()),
});

export const PEERS = {
  'ng-openapi-gen': (spec) => ({
    isPeer: true,
    args: [script('ng-openapi-gen/lib/index.js'), '--input', spec, '--output', OUT, '--silent', 'true'],
  }),
  oazapfts: slowPeer((spec) => [script('oazapfts/dist/cli.js'), spec, FILE]),
  redocly: slowPeer((spec) => [script('@redocly/cli/bin/cli.js'), 'generate-client', spec, '--output', FILE]),
  'openapi-typescript': slowPeer((spec) => [script('openapi-typescript/bin/cli.js'), spec, '-o', FILE]),
  orval: slowPeer((spec) => [script('orval/dist/bin/orval.mjs'), '-i', spec, '-o', FILE, '--client', 'fetch']),
  'hey-api': slowPeer(heyApi),
  'kubb-4': slowPeer((spec) => [script('../kubb.js'), spec, OUT]),
  'kubb-5': () => ({ failure: 'Not installed: its plugin-ts and plugin-fetch were not available' }),
};
