// The packs that users of a release may have.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { load } from 'js-yaml';
import { compile } from '../../dist/index.js';
import { write } from '../install.js';
import { cli } from './releases.js';

const manifestOf = (folder) => load(fs.readFileSync(path.join(folder, 'pack.yaml'), 'utf8'));

const filesOf = (folder, ending) => fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));

/** The folder of a built-in pack, and then those of the packs that it extends. */
function lineageOf(release, type) {
  const folder = path.join(release, 'templates', type);
  const parent = manifestOf(folder).extends;
  return [folder, ...(parent ? lineageOf(release, parent) : [])];
}

/** With what `{{> super}}` stood for in the release. In a copy it would mean the copied template, and repeat it. */
function copyOf(template, [folder, ...ancestors]) {
  const file = path.join(folder, template);
  if (!fs.existsSync(file)) return copyOf(template, ancestors);
  return fs.readFileSync(file, 'utf8').replace(/\{\{> super\}\}\n?/g, () => copyOf(template, ancestors));
}

/** Whether a pack's module has a field that the module of one of its ancestors has too. */
function overridesFields(folder, ancestor) {
  const fieldsOf = (pack) => {
    const module = path.join(pack, 'pack.mjs');
    const { fields = {} } = fs.existsSync(module) ? createRequire(module)(module) : {};
    return Object.entries(fields).flatMap(([kind, own]) => Object.keys(own).map((name) => `${kind}.${name}`));
  };
  const inherited = fieldsOf(ancestor);
  return fieldsOf(folder).some((field) => inherited.includes(field));
}

/** For each template, its own or inherited, packs that extend today's and bring the released copy. */
function* overridingPacks(type, lineage, scratch) {
  const owners = new Map(
    lineage.toReversed().flatMap((folder) => filesOf(folder, '.mustache').map((template) => [template, folder])),
  );
  for (const [template, owner] of owners) {
    // A module from further up would undo the fields of the packs in between, which did not work in the release either.
    const isUndoing = lineage.slice(0, lineage.indexOf(owner)).some((folder) => overridesFields(folder, owner));
    const modules = isUndoing ? [] : filesOf(owner, '.mjs');
    for (const brought of modules.length ? [[], modules] : [[]]) {
      const files = [template, ...brought];
      const pack = path.join(scratch, files.join('+'));
      write(path.join(pack, 'pack.yaml'), `extends: ${type}\n`);
      write(path.join(pack, template), copyOf(template, lineage));
      for (const file of brought) fs.cpSync(path.join(owner, file), path.join(pack, file));
      yield { name: `with the released ${files.join(', ')}`, compile, codegen: { pack } };
    }
  }
}

/** Each case has a `name`, the `type` that it stands in for, and the `compile`, `codegen` and maybe `spec` for it. */
export async function casesOf(release, releasedSpec, scratch) {
  const released = await import(pathToFileURL(path.join(release, 'dist/index.js')));
  return fs.readdirSync(path.join(release, 'templates')).flatMap((type) => {
    const lineage = lineageOf(release, type);
    const ejected = path.join(scratch, type, 'ejected');
    cli(release, 'eject', type, ejected);
    const packs = [
      // If this one fails, the check asks for something that the release never did.
      { name: 'as the release builds it', compile: released.compile, spec: releasedSpec, codegen: { type } },
      { name: 'as it is today', compile, codegen: { type } },
      { name: 'ejected', compile, codegen: { pack: ejected } },
      {
        name: 'ejected, with one runtime file',
        compile,
        codegen: { pack: ejected, runtime: 'single', imports: 'none' },
      },
      ...overridingPacks(type, lineage, path.join(scratch, type)),
    ];
    const canValidate = lineage.some((folder) => 'validate' in (manifestOf(folder).variables ?? {}));
    return packs.flatMap((one) => {
      const name = `${path.basename(release)}: ${type} ${one.name}`;
      const validating = { ...one, type, name: `${name} (validate)`, codegen: { ...one.codegen, validate: true } };
      return [{ ...one, type, name }, ...(canValidate ? [validating] : [])];
    });
  });
}
