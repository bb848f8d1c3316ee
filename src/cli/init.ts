import fs from 'node:fs';
import path from 'node:path';
import { enumerate } from '../diagnostics/wording.js';
import { OptionError } from '../options/checks.js';
import { projectAround, unreadableSettings } from '../project/project.js';
import { MANIFEST } from '../render/packs/locations.js';
import { isRemote } from '../spec/source.js';
import { EXIT, type Command } from './command.js';
import { CONFIG_STEM, configsHere } from './config/find-config.js';
import { schemaComment } from './editor-schema.js';
import { expectEmptyFolder } from './empty-folder.js';
import { CONFIG_FORMATS, type ConfigFormat } from './init/config-text.js';
import { findSpecs } from './init/find-specs.js';
import { STARTER_PACK } from './init/starter-pack.js';
import { STARTER_SPEC } from './init/starter-spec.js';
import { chooseTargets } from './init/targets.js';

const STARTER_SPEC_FILE = 'openapi.yaml';

/** The spec that the call names, or else the likeliest one here, or else a new one. */
function chooseSpec(named: string | undefined): string {
  if (named) return isRemote(named) ? named : named.replaceAll(path.sep, '/');
  const [spec, ...others] = findSpecs();
  if (others.length) console.log(`The input is ${spec}, and not ${enumerate(others, 'or')}.`);
  if (spec) return spec;
  if (fs.existsSync(STARTER_SPEC_FILE)) {
    console.log(`The input is ${STARTER_SPEC_FILE}, although init found no spec in it.`);
    return STARTER_SPEC_FILE;
  }
  fs.writeFileSync(STARTER_SPEC_FILE, STARTER_SPEC, { flag: 'wx' });
  console.log(`Wrote a small ${STARTER_SPEC_FILE}, since init found no spec. Edit it, or set "input" to your own.`);
  return STARTER_SPEC_FILE;
}

function writeConfig(named: string | undefined, format: ConfigFormat): void {
  const [existing] = configsHere();
  if (existing) throw new OptionError(`${existing} is already there, and will not be overwritten.`);
  const out = fs.existsSync('src') ? 'src/generated' : 'generated';
  const choice = chooseTargets(projectAround(path.resolve(out)));
  const file = `${CONFIG_STEM}.${format}`;
  fs.writeFileSync(file, CONFIG_FORMATS[format](chooseSpec(named), out, choice), { flag: 'wx' });

  for (const unreadable of unreadableSettings(path.resolve(out)))
    console.log(`${path.relative('.', unreadable)} cannot be read as JSON, so the config takes no account of it.`);
  for (const note of choice.notes) console.log(note);
  const packs = enumerate(
    choice.targets.map(({ type = '' }) => type),
    'and',
  );
  console.log(`Wrote ${file}, which builds ${packs} into ${out}. Now run: openapi-compiler build`);
}

function writePack(folder: string, named: string | undefined): void {
  expectEmptyFolder(folder);
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(STARTER_PACK)) {
    const firstLine = name === MANIFEST ? schemaComment('pack', folder) : '';
    fs.writeFileSync(path.join(folder, name), firstLine + contents, { flag: 'wx' });
  }
  const spec = named ?? findSpecs()[0] ?? 'SPEC';
  console.log(`Wrote a pack. Now run: openapi-compiler build ${spec} --pack ${folder} --out generated`);
}

export const initCommand: Command = {
  usage: 'init [SPEC]',
  summary: 'Write a config file that suits this project, or a pack to start from',
  operands: [0, 1],
  flags: {
    format: {
      value: 'mjs|json|yaml',
      choices: Object.keys(CONFIG_FORMATS),
      help: 'The kind of config file to write (default mjs)',
    },
    pack: { value: 'DIR', help: 'Write a starter pack into this folder, and no config' },
  },

  run(call) {
    const folder = call.one('pack');
    const format = call.one('format') as ConfigFormat | undefined;
    const spec = call.operands[0];
    if (folder && format) throw new OptionError('--pack and --format exclude each other.');
    if (folder) writePack(folder, spec);
    else writeConfig(spec, format ?? 'mjs');
    return EXIT.fine;
  },
};
