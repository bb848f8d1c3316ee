// Checks that what users made with a release still works with today's compiler: ejected packs, overridden templates,
// a program on the fetch client, and an output folder. Run `npm run build` first.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { CHECKS, write } from './install.js';
import { casesOf } from './released/cases.js';
import { checkOutputFolder } from './released/output-folder.js';
import { buildRelease, RELEASES, SPEC, WORK } from './released/releases.js';
import { typeErrors } from './released/type-check.js';
import { USES } from './released/uses.js';

const SCRATCH = path.join(WORK, 'latest-run');
const PROGRAM = fs.readFileSync(path.join(CHECKS, 'released/program.ts'), 'utf8');
const MOST_SHOWN = 5;

/** The names of the cases that failed, by what went wrong. */
const failures = new Map();
const fail = (names, message) => failures.set(message, [...(failures.get(message) ?? []), ...names]);

async function attempt(names, work) {
  try {
    await work();
  } catch (thrown) {
    fail(names, thrown?.message ?? inspect(thrown));
  }
}

/** Most cases give the same files as some other, and those are judged once. */
const outputs = new Map();

async function generate({ name, type, compile, codegen, spec = SPEC }) {
  const files = new Map((await compile(spec, { codegen })).files.map((file) => [file.path, file.contents]));
  if (type === 'fetch') files.set('program.ts', PROGRAM);
  const { validate = false } = codegen;
  const key = createHash('sha256')
    .update(JSON.stringify([type, validate, ...files]))
    .digest('hex');
  if (!outputs.has(key)) {
    const folder = path.join(SCRATCH, 'outputs', `${type}-${outputs.size}`);
    for (const [file, contents] of files) write(path.join(folder, file), contents);
    outputs.set(key, { type, validate, folder, files, names: [] });
  }
  outputs.get(key).names.push(name);
}

fs.rmSync(SCRATCH, { recursive: true, force: true });
let total = 0;
for (const { commit, asItReads = String } of RELEASES) {
  const release = buildRelease(commit);
  const spec = path.join(SCRATCH, commit, 'api.yaml');
  write(spec, asItReads(fs.readFileSync(SPEC, 'utf8')));
  const cases = await casesOf(release, spec, path.join(SCRATCH, commit));
  for (const one of cases) await attempt([one.name], () => generate(one));
  const folder = path.join(SCRATCH, commit, 'output-folder');
  await attempt([`${commit}: .openapi-compiler.json`], () => checkOutputFolder(release, spec, folder));
  total += cases.length + 1;
}

for (const [output, errors] of typeErrors([...outputs.values()])) {
  if (errors.length) fail(output.names, errors.slice(0, MOST_SHOWN).join('\n'));
  else await attempt(output.names, () => USES[output.type](output));
}

for (const [message, names] of failures) {
  const more = names.length > MOST_SHOWN ? [`${names.length - MOST_SHOWN} more`] : [];
  for (const name of [...names.slice(0, MOST_SHOWN), ...more]) console.log(`fails: ${name}`);
  console.log(`${message.replace(/^/gm, '    ')}\n`);
}
const failed = [...failures.values()].flat().length;
console.log(`${total - failed} of ${total} cases work, with ${outputs.size} different outputs`);
process.exitCode = failed ? 1 : 0;
