import assert from 'node:assert/strict';
import fc from 'fast-check';
import { generateInto } from '../support/clients.js';
import { runs } from '../support/effort.js';
import { project, write } from '../support/files.js';
import { closureOf, oracleOf, specOf } from '../support/oracle.js';
import { tsc } from '../support/processes.js';
import { seeded } from '../support/random-runs.js';
import { randomModels } from '../support/random-schemas.js';
import { valueMaker } from '../support/random-values.js';
import { renderInPack } from '../support/specs.js';

const SIDES = {
  request: { absent: 'readOnly', type: (id) => `Parameters<typeof api.${id}>[0]['body']` },
  response: { absent: 'writeOnly', type: (id) => `Awaited<ReturnType<typeof api.${id}>>['body']` },
};
const EXAMPLES = `[{{#operations}}["{{operationId}}", {{#body.content}}{{#json}}{{example}}{{/json}}{{/body.content}},\
{{#responses}}{{#content}}{{#json}}{{example}}{{/json}}{{/content}}{{/responses}}]{{^isLast}},{{/isLast}}{{/operations}}]`;
const ROUNDS_IN_A_SPEC = runs(3, 10);

/** Under these, one schema may rule out what another one offers, and only a search would find a valid example. */
const NEEDS_SEARCH = /"(oneOf|if|dependentSchemas)"|"additionalProperties":false/;

/** What Ajv says about random values and about the examples, and what tsc says about those values. */
async function judge(seeds, version) {
  const schemas = Object.assign({}, ...seeds.map((seed) => randomModels(seed, `R${seed}`, version === '3.1.0')));
  const spec = specOf(schemas, version);
  const oracle = await oracleOf(spec);
  const rows = JSON.parse(await renderInPack(spec, EXAMPLES));
  const examples = new Map(rows.map(([id, request, response]) => [id, { request, response }]));
  const claims = [];
  const samples = [];
  for (const [side, { absent, type }] of Object.entries(SIDES)) {
    const make = valueMaker(seeds[0], { ...oracle, absent });
    for (const name of Object.keys(schemas)) {
      const [id, schema] = [name.toLowerCase(), oracle.schemaOf(name, side)];
      const made = [1, 2, 3].flatMap(() => make(schema) ?? []);
      const flawed = made.flatMap((one) => one.flawed).filter((value) => !oracle.accepts(schema, value));
      const about = (value) => `${version} ${side} ${JSON.stringify(value)}\n${closureOf(name, schemas)}`;
      const claim = (isValid) => (text) => ({
        isValid,
        code: `take<${type(id)}>(${text});`,
        about: () => about(JSON.parse(text)),
      });
      const distinct = (values) => [...new Set(values.map((value) => JSON.stringify(value)))];
      claims.push(...distinct(made.map(({ value }) => value)).map(claim(true)), ...distinct(flawed).map(claim(false)));
      const example = examples.get(id)[side];
      if (made.length && !NEEDS_SEARCH.test(closureOf(name, schemas)))
        samples.push({ isValid: oracle.accepts(schema, example), about: () => about(example) });
    }
  }

  const head = `import * as api from './client/index.js'; declare function take<T>(value: T): void;`;
  const at = project({
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, module: 'nodenext', types: [] },
    },
  });
  await generateInto(spec, { type: 'fetch' }, at, 'client/');
  write(at('usage.ts'), [head, ...claims.map(({ code }) => code)].join('\n'));
  const { stdout } = await tsc(['--pretty', 'false'], at());
  const others = [];
  for (const complaint of stdout.split(/\n(?=\S)/).filter(Boolean)) {
    const line = /^usage\.ts\((\d+)/.exec(complaint)?.[1];
    if (line) claims[line - 2].complaint = complaint;
    else others.push(complaint);
  }
  return { claims, samples, others };
}

describe('random composed schemas', function () {
  this.timeout(0);
  const results = [];
  const all = (field) => results.flatMap((result) => result[field]);

  /** Shows the shortest failures, which are the easiest to follow. */
  function assertAll(checks, holds) {
    assert.ok(checks.length > 5 * ROUNDS_IN_A_SPEC, `only ${checks.length} checks`);
    const failures = checks
      .filter((check) => !holds(check))
      .map(({ about, complaint = '' }) => `${about()}\n${complaint}`);
    const shortest = failures.sort((a, b) => a.length - b.length).slice(0, 8);
    assert.ok(!failures.length, `${failures.length} of ${checks.length} fail:\n\n${shortest.join('\n\n')}`);
  }

  before(async () => {
    const seeds = [...new Set(fc.sample(fc.noBias(fc.nat(99_999)), seeded(2 * ROUNDS_IN_A_SPEC)))];
    while (seeds.length)
      results.push(await judge(seeds.splice(0, ROUNDS_IN_A_SPEC), results.length % 2 ? '3.0.3' : '3.1.0'));
  });

  it('give a client that compiles', () => assert.deepEqual(all('others'), []));

  it('have types that fit every value that Ajv accepts', () =>
    assertAll(
      all('claims').filter(({ isValid }) => isValid),
      ({ complaint }) => !complaint,
    ));

  it('have types that refuse a wrong type and a missing required property', () =>
    assertAll(
      all('claims').filter(({ isValid }) => !isValid),
      ({ complaint }) => complaint,
    ));

  it('have examples that Ajv accepts', () => assertAll(all('samples'), ({ isValid }) => isValid));
});
