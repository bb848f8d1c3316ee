import path from 'node:path';
import { write } from '../../../checks/install.js';
import { OUT, WORK } from '../folders.js';
import { mapValues, measure } from '../measure.js';
import { build, cli, OURS } from '../ours.js';
import { heyApi, PEERS, slowPeer } from '../peers.js';
import { printResults, ratioRow } from '../table.js';

const TARGET = 0.65;
const FASTEST_PEER = 'ng-openapi-gen';
const FIRST_RUN = 'Our first run, with an empty cache';

const over = (ours, theirs, unit) => (results) => results[ours][unit] / results[theirs][unit];
const onEachSpec = (contestants, settings) => mapValues(settings.specs, (spec) => measure(contestants(spec), settings));

export function ratio(settings) {
  const contestants = (spec) => ({
    [OURS]: { args: build(spec) },
    [FASTEST_PEER]: PEERS[FASTEST_PEER](spec),
    [FIRST_RUN]: { args: build(spec), emptyCache: true },
  });
  printResults(`\`build --type fetch\` against ${FASTEST_PEER}`, onEachSpec(contestants, settings), [
    ratioRow("Our time over the peer's", over(OURS, FASTEST_PEER, 'seconds'), TARGET),
    ratioRow('The same for a first run', over(FIRST_RUN, FASTEST_PEER, 'seconds')),
    ratioRow("Our memory over the peer's", over(OURS, FASTEST_PEER, 'megabytes'), 1),
    ratioRow('The same for a first run', over(FIRST_RUN, FASTEST_PEER, 'megabytes')),
  ]);
}

export function peers(settings) {
  const contestants = (spec) => ({
    Floor: { args: ['-e', 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))', spec], writesNothing: true },
    [OURS]: { args: build(spec) },
    ...Object.fromEntries(settings.peers.map((name) => [name, PEERS[name](spec)])),
  });
  printResults('A client from each generator', onEachSpec(contestants, settings));
}

// The `tanstack-query` pack includes the `fetch` client and its types.
const OUR_TARGETS = [
  { type: 'tanstack-query', filename: 'client' },
  { type: 'zod', filename: 'zod' },
];
const HEY_API_PLUGINS = [
  '@hey-api/typescript',
  '@hey-api/client-fetch',
  '@hey-api/sdk',
  'zod',
  '@tanstack/react-query',
];

export function stack(settings) {
  function contestants(spec) {
    const config = path.join(WORK, 'stack.json');
    write(config, JSON.stringify({ input: spec, out: OUT, codegen: OUR_TARGETS }));
    return {
      [OURS]: { args: cli('build', '--config', config) },
      'hey-api': slowPeer((input) => [...heyApi(input), '--plugins', ...HEY_API_PLUGINS])(spec),
    };
  }
  printResults('Types, client, Zod and TanStack Query in one run', onEachSpec(contestants, settings), [
    ratioRow("Our time over hey-api's", over(OURS, 'hey-api', 'seconds')),
    ratioRow("Our memory over hey-api's", over(OURS, 'hey-api', 'megabytes')),
  ]);
}
