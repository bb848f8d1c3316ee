import { parseArgs } from 'node:util';
import { newestNode, oldestNode, REAL_SPECS } from '../../checks/install.js';
import { PEERS } from './peers.js';

const NODES = { 20: oldestNode, 24: newestNode };

const usage = (sections) => `npm run bench -- [SECTION...] [FLAG...]

  SECTION     ${sections.join(' ')}
  --node      ${Object.keys(NODES)}
  --specs     ${Object.keys(REAL_SPECS)} (for ratio, gulp, watch, stack and peers)
  --peers     ${Object.keys(PEERS)} (for peers)
  --rounds N  How often each contestant is timed (default 5)
  --limit S   The seconds after which a peer is stopped and left out of further rounds (default 60)

Lists are separated by commas, and the default is all of a list.`;

function chosen(names, known) {
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(', ')}.`);
  return names?.length ? names : known;
}

function count(flag, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${flag} takes a whole number above 0, not "${text}".`);
  return Number(text);
}

export function readFlags(sections) {
  const text = { type: 'string' };
  const options = { node: text, specs: text, peers: text, rounds: text, limit: text, help: { type: 'boolean' } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.help) {
      console.log(usage(sections));
      process.exit(0);
    }
    const list = (flag, known) => chosen(values[flag]?.split(','), Object.keys(known));
    return {
      sections: chosen(positionals, sections),
      specs: Object.fromEntries(list('specs', REAL_SPECS).map((name) => [name, REAL_SPECS[name]()])),
      peers: list('peers', PEERS),
      rounds: count('rounds', values.rounds ?? process.env.RUNS ?? '5'),
      limit: count('limit', values.limit ?? '60'),
      nodes: list('node', NODES).map((major) => NODES[major]()),
    };
  } catch (error) {
    console.error(`${error.message}\n\n${usage(sections)}`);
    process.exit(2);
  }
}
