// Runs gulp-swagger 1.0.1 and this package on the same input, and compares the bytes.
// With --record, it also saves gulp-swagger's output as what the tests expect.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ours from 'gulp-openapi-compiler';
import Vinyl from 'vinyl';
import { setups, SPEC } from '../test/fixtures/ferry/setups.js';
import { install } from './install.js';

const modules = install('compat');
const theirs = createRequire(`${modules}/`)('gulp-swagger');

function output(plugin, spec, options) {
  return new Promise((resolve, reject) => {
    const file = new Vinyl({ path: spec, base: path.dirname(spec), contents: fs.readFileSync(spec) });
    plugin(options)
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

const examples = path.join(modules, '@readme/oas-examples/2.0');
// gulp-swagger crashes on the circular example.
const published = fs
  .readdirSync(examples, { recursive: true })
  .filter((name) => /\.(json|yaml)$/.test(name) && !name.includes('circular'));
const results = [];
for (const spec of [SPEC, ...published.map((name) => path.join(examples, name))]) {
  for (const name of Object.keys(setups())) {
    // gulp-swagger changes the options that it is given.
    const expected = await output(theirs, spec, setups()[name]);
    results.push([`${path.basename(spec)} ${name}`, expected === (await output(ours, spec, setups()[name]))]);
    if (spec === SPEC && process.argv.includes('--record'))
      fs.writeFileSync(path.join(path.dirname(SPEC), 'expected', name), expected);
  }
  results.push([
    `${path.basename(spec)} variables`,
    isDeepStrictEqual(await variables(theirs, spec), await variables(ours, spec)),
  ]);
}

const different = results.filter(([, isSame]) => !isSame);
for (const [name] of different) console.log(`differs: ${name}`);
console.log(`${results.length - different.length} of ${results.length} comparisons with gulp-swagger are identical`);
process.exitCode = different.length ? 1 : 0;
