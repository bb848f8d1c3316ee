import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { globSync } from 'tinyglobby';
import { Halt } from '../../dist/diagnostics/problem.js';
import { OptionError } from '../../dist/options/checks.js';
import { checkBuild } from '../../dist/options/config.js';
import { readManifest } from '../../dist/render/packs/manifest.js';
import { folder, read, ROOT } from '../support/files.js';
import { cli } from '../support/processes.js';
import { shortSpec } from '../support/specs.js';

const schemaOf = (kind) => createRequire(import.meta.url)(`gulp-openapi-compiler/schemas/${kind}.schema.json`);

const ajv = new Ajv({ strictTypes: true, code: { optimize: false } });

function assertValid(kind, value, name) {
  assert.ok(ajv.validate(schemaOf(kind), value), `${name}: ${ajv.errorsText()}`);
}

/** The code blocks of the docs in one language. */
function blocksOf(language) {
  const pages = globSync(['README.md', 'docs/*.md'], { cwd: ROOT, absolute: true });
  const fence = new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm');
  return pages.flatMap((page) => [...read(page).matchAll(fence)].map(([, code]) => code));
}

const SNIPPETS = { string: 'str', 'string/date': { type: 'date', imports: ['datetime'] }, nullable: 'Maybe' };
const COMMENT = { start: '/*', line: ' * ', end: '*/', replace: { '*/': '* /' } };

const PACKS = [
  { extends: 'fetch', version: 1, name: 'a', description: 'b', omit: ['c'], reserved: ['D'], $schema: 'e' },
  { files: [{ copy: 'a', overwrite: false }], variables: { b: 1 }, derivedModels: true, language: 'go' },
  { files: [{ template: 'a', each: 'tag', output: 'b', when: 'c', needs: ['d'], escape: 'csv' }], types: SNIPPETS },
  { files: [{ template: 'a', view: 'class' }] },
  { extends: 'a', language: { extends: 'go', extensions: ['a'], keywords: 'b c', asciiNames: true, types: SNIPPETS } },
  { extends: 'a', language: { names: { type: 'flat', file: 'type' }, literals: { long: '…L' }, comment: COMMENT } },
  { extends: 'a', language: { escapes: { $: '' }, numbers: { 'number/float': '…f' }, controlEscape: 'X' } },
];

const BUILDS = [
  { $schema: 'a', filename: 'b.json', validate: 'warn', overlays: ['c', {}], schemas: { refs: 'shared' } },
  {
    include: { tags: ['a'] },
    exclude: { paths: ['b'] },
    limits: { size: 1 },
    easyMock: { project: 'c', password: '' },
  },
  {
    http: { headers: { 'X-A': 'b' }, origin: 'https://a.test', timeout: 1 },
    references: { remote: false, folder: 'a' },
  },
  { parser: { $refs: { circular: 'ignore' }, dereference: { preservedProperties: ['a'] }, resolve: {}, cache: 1 } },
  { encoding: 'gbk', codegen: { type: 'mock', validate: true, imports: 'ts', format: 'prettier', paging: false } },
  { codegen: { pack: './a', type: 'custom', types: SNIPPETS, names: { tidy: true, models: { a: 'é' } } } },
  { filename: 'a', codegen: { template: { class: 'b', other: '' }, imports: ['c'], mustache: {}, strict: true } },
  { filename: 'a', codegen: [{ template: 'b' }] },
  {
    codegen: [
      { template: 'a', filename: 'b' },
      { type: 'node', filename: 'c/', int64: 'bigint' },
    ],
  },
].map((options) => ({ input: 'api.yaml', out: 'out', ...options }));

/** Each field and item, as the object that holds it and its key. */
function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

const ODD_VALUES = [null, true, false, 0, -1, 1.5, '', '-', '..', 'a/', 'a\\', 'a//', 'a\n', 'a\0', [], [1], [''], {}];

/** Copies of the samples in which a field is removed, changed, renamed or taken from another sample, once or twice. */
function mutantsOf(samples, count) {
  const fields = samples.flatMap(placesIn).map(([holder, key]) => [key, holder[key]]);
  const edit = fc.record({
    kind: fc.constantFrom('remove', 'odd', 'swap', 'rename', 'add', 'add'),
    place: fc.nat(),
    field: fc.constantFrom(...fields),
    odd: fc.constantFrom(...ODD_VALUES),
  });
  const cases = fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 2 }));
  return fc.sample(cases, { seed: 24, numRuns: count, unbiased: true }).map(([sample, edits]) => {
    const mutant = JSON.parse(JSON.stringify(sample));
    for (const { kind, place, field, odd } of edits) {
      const places = placesIn(mutant);
      if (!places.length) break;
      const [holder, key] = places[place % places.length];
      const [otherKey, otherValue] = structuredClone(field);
      if (kind === 'odd') holder[key] = structuredClone(odd);
      if (kind === 'swap') holder[key] = otherValue;
      if (kind === 'add') holder[otherKey] = otherValue;
      if (kind === 'rename') holder[`${key} x`] = holder[key];
      if (kind === 'remove' || kind === 'rename') delete holder[key];
    }
    return JSON.parse(JSON.stringify(mutant));
  });
}

function complaintOf(check, ErrorClass) {
  try {
    check();
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof ErrorClass)) throw thrown;
    return thrown;
  }
}

function assertAgreement(kind, values, complain, isBeyondSchema = () => false) {
  let refused = 0;
  for (const value of values) {
    const complaint = complain(value);
    if (isBeyondSchema(value, complaint)) continue;
    const isValid = ajv.validate(schemaOf(kind), value);
    assert.equal(isValid, !complaint, `${JSON.stringify(value)}: ${complaint?.message ?? ajv.errorsText()}`);
    if (complaint) refused++;
  }
  assert.ok(refused > values.length / 4 && refused < values.length * 0.9, `${refused} were refused`);
}

const MUTANTS = Number(process.env.MUTANTS ?? 1200);

describe('the JSON Schemas for editors', () => {
  it('accept every pack.yaml of the repository and of the docs', () => {
    const files = globSync('{templates,example,checks,test}/**/pack.yaml', {
      cwd: ROOT,
      absolute: true,
      ignore: ['**/node_modules', '**/work'],
    });
    const blocks = blocksOf('yaml').filter((code) => /^files:/m.test(code));
    assert.ok(files.length > 10 && blocks.length > 3);
    for (const file of files) assertValid('pack', load(read(file)), file);
    for (const code of blocks) assertValid('pack', load(code), code);
  });

  it('accept every built-in language as a table', () => {
    const files = globSync('languages/*.yaml', { cwd: ROOT, absolute: true });
    assert.ok(files.length > 10);
    for (const file of files) assertValid('pack', { extends: 'fetch', language: load(read(file)) }, file);
  });

  it('accept every config of the docs', async () => {
    const scripts = blocksOf('js').filter((code) => /^export default \{\s+input:/m.test(code));
    const data = blocksOf('(?:yaml|json)').filter((code) => /^[- ]*"?input"?:/m.test(code));
    assert.ok(scripts.length && data.length);
    for (const code of data) assertValid('config', load(code), code);
    for (const code of scripts)
      assertValid('config', (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default, code);
  });

  it('agree with the checks of pack.yaml', () => {
    const check = (pack) =>
      readManifest(path.join(ROOT, 'pack.yaml'), { read: () => ({ text: JSON.stringify(pack) }) });
    for (const pack of PACKS) check(pack);
    assertAgreement('pack', [...PACKS, ...mutantsOf(PACKS, MUTANTS)], (pack) => complaintOf(() => check(pack), Halt));
  });

  it('agree with the checks of a config', () => {
    for (const build of BUILDS) checkBuild(build);
    // A schema knows neither Node's encodings nor near misses, and a statement of paging is checked with its operation.
    const isBeyondSchema = (build, complaint) =>
      (complaint?.option === 'encoding' && typeof build.encoding === 'string') ||
      /\.template\.[^"]*"\. Did you mean/.test(complaint?.message) ||
      JSON.stringify(build).includes('"paging":{"');
    const complain = (build) => complaintOf(() => checkBuild(build), OptionError);
    assertAgreement('config', [...BUILDS, ...mutantsOf(BUILDS, MUTANTS)], complain, isBeyondSchema);
  });

  it('know lists of builds, and statements of paging', () => {
    const paged = (statement) => ({ ...BUILDS[0], codegen: { type: 'fetch', paging: { 'GET /a': statement } } });
    const valid = [BUILDS, paged(false), paged({ page: 'p', first: 0, total: { header: 'X' }, items: ['a.b'] })];
    for (const config of valid) assertValid('config', config, JSON.stringify(config));
    for (const config of [[], [BUILDS], [{ input: 'a' }], paged(true), paged({ pgae: 'p' })])
      assert.equal(ajv.validate(schemaOf('config'), config), false, JSON.stringify(config));
  });

  for (const kind of ['pack', 'config']) {
    it(`describe each field of a ${kind}`, () => {
      const fields = placesIn(schemaOf(kind))
        .filter(([holder, key]) => key === 'properties' && 'additionalProperties' in holder)
        .flatMap(([holder]) => Object.entries(holder.properties));
      assert.ok(fields.length > 80);
      assert.deepEqual(
        fields.filter(([, { description }]) => !description),
        [],
      );
    });
  }

  it('offer the built-in choices where any text will do', () => {
    const { properties } = schemaOf('pack');
    assert.ok(properties.extends.anyOf[0].enum.includes('markdown'));
    assert.ok(properties.files.items.properties.each.anyOf[0].enum.includes('response'));
  });
});

describe('what init and eject tell an editor', () => {
  const addressIn = (file) => /^# yaml-language-server: \$schema=(\S+)\n/.exec(read(file))[1];

  function installed() {
    const at = folder({ 'openapi.json': shortSpec() });
    fs.mkdirSync(at('node_modules'));
    fs.symlinkSync(ROOT, at('node_modules/gulp-openapi-compiler'), 'junction');
    return at;
  }

  for (const format of ['json', 'yaml']) {
    it(`is the installed schema, in a ${format} config that is read`, async () => {
      const at = installed();
      await cli(['init', '--format', format], at());
      const file = at(`openapi-compiler.config.${format}`);
      const config = load(read(file));
      const address = format === 'json' ? config.$schema : addressIn(file);
      assert.equal(address, './node_modules/gulp-openapi-compiler/schemas/config.schema.json');
      assertValid('config', config, file);
      const { status, stderr } = await cli(['validate'], at());
      assert.deepEqual([status, stderr], [0, '']);
    });
  }

  it('is the installed schema, in an ejected pack and in its base', async () => {
    const at = installed();
    await cli(['eject', 'angular', 'packs/mine'], at());
    const schema = 'node_modules/gulp-openapi-compiler/schemas/pack.schema.json';
    assert.equal(addressIn(at('packs/mine/pack.yaml')), `../../${schema}`);
    assert.equal(addressIn(at('packs/mine/base/pack.yaml')), `../../../${schema}`);
  });

  it('is the running copy, in a project that has none', async () => {
    const at = folder();
    await cli(['init', '--pack', 'my pack'], at());
    const file = at('my pack/pack.yaml');
    const schema = fileURLToPath(new URL(addressIn(file), pathToFileURL(file)));
    assert.deepEqual(JSON.parse(read(schema)), schemaOf('pack'));
    assertValid('pack', load(read(file)), file);
  });
});
