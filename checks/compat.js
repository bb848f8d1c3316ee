// Runs gulp-swagger 1.0.1 and this package on the same input, and compares the bytes.
// With --record, it also saves gulp-swagger's output as what the tests expect.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ours from 'gulp-openapi-compiler';
import Vinyl from 'vinyl';
import { setups, SPEC } from '../test/fixtures/ferry/setups.js';
import { setups as pastedSetups, SPEC as PASTED_SPEC } from '../test/fixtures/pasted/setups.js';
import { install, write } from './install.js';

const modules = install('compat');
const theirs = createRequire(`${modules}/`)('gulp-swagger');

function output(plugin, spec, options) {
  return new Promise((resolve, reject) => {
    const file = new Vinyl({ path: spec, base: path.dirname(spec), contents: fs.readFileSync(spec) });
    plugin(plugin === ours ? { ...options, onWarning() {} } : options)
      .on('error', reject)
      .on('data', ({ contents }) => resolve(String(contents)))
      .end(file);
  });
}

/** Every variable that a template can read, and not only those that the templates here print. */
async function variables(plugin, spec) {
  let view;
  const { codegen } = setups()['plain.txt'];
  codegen.mustache.greeting = function () {
    view = JSON.parse(JSON.stringify(this));
  };
  await output(plugin, spec, { filename: 'api.js', codegen });
  return view;
}

/** swagger-js-codegen's own TypeScript templates. gulp-swagger takes a further partial only as text. */
function typescriptSetup(plugin) {
  const template = (name) => path.join(modules, `swagger-js-codegen/templates/${name}.mustache`);
  const type = plugin === ours ? template('type') : fs.readFileSync(template('type'), 'utf8');
  const parts = { class: template('typescript-class'), method: template('typescript-method'), type };
  return { filename: 'api.ts', codegen: { template: parts, lint: false, beautify: false } };
}

const examples = path.join(modules, '@readme/oas-examples/2.0');
// gulp-swagger crashes on the circular example.
const published = fs
  .readdirSync(examples, { recursive: true })
  .filter((name) => /\.(json|yaml)$/.test(name) && !name.includes('circular'));
const results = [];
for (const spec of [SPEC, PASTED_SPEC, ...published.map((name) => path.join(examples, name))]) {
  // gulp-swagger changes the options that it is given, so each run gets new ones.
  const setupsOfSpec = spec === PASTED_SPEC ? pastedSetups : setups;
  for (const name of Object.keys(setupsOfSpec())) {
    const expected = await output(theirs, spec, setupsOfSpec()[name]);
    results.push([`${path.basename(spec)} ${name}`, expected === (await output(ours, spec, setupsOfSpec()[name]))]);
    if ([SPEC, PASTED_SPEC].includes(spec) && process.argv.includes('--record'))
      write(path.join(path.dirname(spec), 'expected', name), expected);
  }
  results.push([
    `${path.basename(spec)} TypeScript templates`,
    (await output(theirs, spec, typescriptSetup(theirs))) === (await output(ours, spec, typescriptSetup(ours))),
  ]);
  results.push([
    `${path.basename(spec)} variables`,
    isDeepStrictEqual(await variables(theirs, spec), await variables(ours, spec)),
  ]);
}

const different = results.filter(([, isSame]) => !isSame);
for (const [name] of different) console.log(`differs: ${name}`);
console.log(`${results.length - different.length} of ${results.length} comparisons with gulp-swagger are identical`);
process.exitCode = different.length ? 1 : 0;
