// Measures whole processes on one Node version. Arguments choose sections, and RUNS the number of rounds.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { install, publicSpec, REAL_SPECS, write } from './install.js';
import { asYaml, generated, packWithSchemas, split } from './speed/inputs.js';
import { measure, NODE, RUNS, WORK } from './speed/measure.js';
import { measureRebuilds } from './speed/rebuilds.js';
import { build, heyApi, inGulp, peersOn, tsc } from './speed/tools.js';

const OURS = 'gulp-openapi-compiler';
const node = (args) => String(execFileSync(NODE, args, { cwd: WORK, stdio: 'pipe', maxBuffer: 1e9 }));

/** `ratio` compares a row's figure with the first row's. */
function report(title, rows, legend, ratio) {
  console.log(`\n${title}${legend ? ` (${legend})` : ''}`);
  for (const row of rows) {
    const figures = [`${row.seconds.toFixed(2)} s`, row.megabytes ? `${Math.round(row.megabytes)} MB` : ''];
    const measured = ratio && row !== rows[0] ? ['seconds', 'megabytes'].filter((unit) => row[unit]) : [];
    const cells = [...figures, ...measured.map((unit) => `${ratio(row[unit], rows[0][unit]).toFixed(2)}×`)];
    console.log(`  ${row.name.padEnd(34)}${cells.map((cell) => cell.padStart(9)).join('')}`);
  }
}
const againstPeers = (title, rows) => report(title, rows, 'ours over theirs', (theirs, ours) => ours / theirs);
const againstFirst = (title, rows) => report(title, rows, 'over the first', (other, first) => other / first);

const SECTIONS = {
  peers() {
    for (const [name, spec] of Object.entries(REAL_SPECS))
      againstPeers(name, measure({ [OURS]: build(spec()), ...peersOn(spec()) }));
  },

  gulp() {
    const spec = path.join(install('compat'), '@readme/oas-examples/2.0/json/petstore.json');
    againstPeers('Petstore 2.0, the Node client in gulp', measure(inGulp(spec)));
  },

  forms() {
    const spec = REAL_SPECS.GitHub();
    const commands = {
      JSON: build(spec),
      YAML: build(asYaml(spec)),
      '2,000 JSON files': build(split(spec, 2000, 'json')),
      '2,000 YAML files': build(split(spec, 2000, 'yaml')),
    };
    againstFirst("GitHub's spec in other forms", measure(commands));
  },

  growth() {
    const commands = { '5,000 operations': build(generated(1000)), '50,000 operations': build(generated(10_000)) };
    againstFirst('A generated spec', measure(commands));
  },

  graph() {
    const commands = ['graph', 'graph-beta'].flatMap((name) => {
      const spec = publicSpec(`microsoft.com/${name}.json`);
      return [
        [name, build(spec)],
        [`${name} with JSONSchemas`, build(spec, ['--pack', packWithSchemas()])],
      ];
    });
    report('Microsoft Graph', measure(Object.fromEntries(commands)));
  },

  async watch() {
    const spec = split(REAL_SPECS.GitHub(), 2000, 'yaml');
    const pack = path.join(WORK, 'ejected');
    node([build('')[0], 'eject', 'fetch', pack]);
    const args = build(spec, ['--pack', pack]);
    const change = (file, edit) => (round) => fs.writeFileSync(file, edit(fs.readFileSync(file, 'utf8'), round));
    const edits = {
      'an edit to a template': change(path.join(pack, 'index.ts.mustache'), (text, round) => `${text}// ${round}\n`),
      'an edit to one file of the spec': change(path.join(spec, '../../schemas/repository.yaml'), (text, round) =>
        text.replace(/^description: /m, `$&${round} `),
      ),
    };
    const rows = [...measure({ 'a cold build': args }), ...(await measureRebuilds(args, edits))];
    againstFirst("Watching GitHub's spec in 2,000 YAML files", rows);
  },

  client() {
    const options = { strict: true, noEmit: true, skipLibCheck: true, target: 'es2022', module: 'preserve', types: [] };
    const [ours, theirs] = ['ours', 'theirs'].map((name) => path.join(WORK, name));
    node(build(REAL_SPECS.GitHub(), undefined, ours));
    node(heyApi(REAL_SPECS.GitHub(), theirs));
    for (const folder of [ours, theirs])
      write(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: options }));
    againstPeers("tsc on GitHub's client", measure({ [OURS]: tsc(ours), 'hey-api': tsc(theirs) }));

    const stdin = { contents: "export { reposGet } from './index.ts'", resolveDir: ours };
    const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
    console.log(`\nA bundle of one of its operations: ${gzipSync(bundle.contents).length} bytes, minified and gzipped`);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (chosen.some((name) => !Object.hasOwn(SECTIONS, name)))
  throw new Error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
fs.rmSync(WORK, { recursive: true, force: true });
fs.mkdirSync(WORK, { recursive: true });
const cores = `${os.availableParallelism()} cores of ${os.cpus()[0].model}`;
console.log(`Node ${node(['-v']).trim()}, ${cores}, medians of ${RUNS}`);
for (const name of chosen) await SECTIONS[name]();
