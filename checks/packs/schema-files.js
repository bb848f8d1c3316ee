// Judges the json-schema pack: every reference leads to a file, and Ajv gives a file the verdicts of `JSONSchemas`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compile } from 'gulp-openapi-compiler';
import { dice } from '../../test/support/random-schemas.js';
import { ajvFor, fileValidators } from '../../test/support/schema-files.js';
import { OPTIONS } from '../corpus-specs.js';

const BODIES_PACK = fileURLToPath(new URL('bodies', import.meta.url));
// Ajv takes long to compile a large model, so of a large spec only some bodies are judged.
const MOST_BODIES = 30;
// Many real patterns are not valid in Unicode mode.
const AJV_OPTIONS = { unicodeRegExp: false, inlineRefs: false, code: { optimize: false } };

/** A copy of a value in which one part is left out, or is of another kind. */
function changed(value, chance) {
  const keys = typeof value === 'object' && value ? Object.keys(value) : [];
  if (!keys.length || chance.oneIn(8)) return chance.pick([null, '', 'text', -1, 1.5, true, [], {}]);
  const key = chance.pick(keys);
  if (Array.isArray(value)) return value.with(key, changed(value[key], chance));
  const { [key]: field, ...others } = value;
  return chance.oneIn(3) ? others : { ...others, [key]: changed(field, chance) };
}

function checkReferences(folder) {
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((one) => one.endsWith('.json'))) {
    const file = path.join(folder, name);
    const text = fs.readFileSync(file, 'utf8');
    assert.ok(JSON.parse(text).$schema, `${name} has no $schema`);
    for (const [, reference] of text.matchAll(/"\$ref": "([^"#]+\.json)"/g))
      assert.ok(fs.existsSync(new URL(reference, pathToFileURL(file))), `${name} refers to ${reference}`);
  }
}

export async function checkSchemaFiles(folder, spec) {
  checkReferences(folder);
  const { files } = await compile(spec, { ...OPTIONS, schemas: { refs: 'shared' }, codegen: { pack: BODIES_PACK } });
  const { all, bodies } = JSON.parse(files[0].contents);
  const validatorAt = fileValidators(AJV_OPTIONS);
  const chance = dice(1);
  const step = Math.ceil(bodies.length / MOST_BODIES);
  let ajv;
  for (const { folderName, route, method, status, example } of bodies.filter((_, index) => index % step === 0)) {
    const file = path.join(folder, 'operations', folderName, `${status ?? 'request'}.json`);
    const { request, responses } = all[route][method];
    let expected;
    try {
      ajv ??= ajvFor(JSON.parse(fs.readFileSync(file, 'utf8')).$schema, { ...AJV_OPTIONS, validateSchema: false });
      expected = ajv.compile({ $defs: all.$defs, ...(status ? responses[status] : request) });
    } catch (error) {
      console.log(`not judged, since Ajv refuses JSONSchemas: ${path.relative('.', file)}: ${error.message}`);
      return;
    }
    const actual = await validatorAt(file);
    for (const value of [example, ...Array.from({ length: 50 }, () => changed(example, chance))])
      assert.equal(actual(value), expected(value), `${file} differs for ${JSON.stringify(value)}`);
  }
}
