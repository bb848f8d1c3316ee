import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { generateInto } from '../../support/clients.js';
import { runs } from '../../support/effort.js';
import { project, write } from '../../support/files.js';
import { closureOf, oracleOf, specOf } from '../../support/oracle.js';
import { tsc } from '../../support/processes.js';
import { randomKeywordModels, randomValues } from '../../support/random-keywords.js';
import { seeded } from '../../support/random-runs.js';
import { randomModels } from '../../support/random-schemas.js';
import { importSharing } from '../../support/shared-runtime.js';

const VERSIONS = ['3.1.0', '3.0.3'];
const ROUNDS_IN_A_SPEC = 20;
const VERDICT_ROUNDS = runs(4, 40);

function seedsFor(rounds) {
  const seeds = fc.sample(fc.noBias(fc.nat()), seeded(rounds));
  return Array.from({ length: Math.ceil(seeds.length / ROUNDS_IN_A_SPEC) }, () => seeds.splice(0, ROUNDS_IN_A_SPEC));
}

/** Ajv's own code throws on some mixes of `patternProperties` and a choice. */
function verdictOf(judge, value) {
  try {
    return judge(value);
  } catch {
    return undefined;
  }
}

const modelsOf = (make, seeds, version) =>
  Object.assign({}, ...seeds.map((seed) => make(seed, `R${seed}`, version === '3.1.0')));

describe('the zod pack, on random schemas', () => {
  for (const version of VERSIONS) {
    it(`gives Ajv's verdict in ${version}`, async () => {
      const tally = { true: 0, false: 0 };
      const disagreements = [];
      for (const seeds of seedsFor(VERDICT_ROUNDS)) {
        const schemas = modelsOf(randomKeywordModels, seeds, version);
        const spec = specOf(schemas, version);
        const oracle = await oracleOf(spec, { checksFormats: true });
        const generated = await importSharing(spec, { type: 'zod' });
        const values = randomValues(seeds[0], 300);
        for (const name of Object.keys(schemas)) {
          // Ajv loses track of what is evaluated in many mixes of these keywords with choices and conditions.
          const closure = closureOf(name, schemas);
          const own = (value) => oracle.evaluates(name, value);
          const ajv = closure.includes('"unevaluated') ? own : oracle.compile(oracle.schemaOf(name, 'request'));
          // It also divides in floating point, where 2^60 is a multiple of 3.
          const isRounded = (value) => closure.includes('"multipleOf"') && /\d{16}/.test(JSON.stringify(value));
          const judge = (value) => (isRounded(value) ? own(value) : ajv(value));
          const schema = generated[`${name}BodySchema`.replace('K', 'k')];
          const differing = values.find((value) => {
            const [result, isValid] = [schema.safeParse(value), verdictOf(judge, value)];
            if (isValid === undefined) return false;
            tally[isValid]++;
            // Nothing is stripped or added either.
            return result.success !== isValid || (isValid && !isDeepStrictEqual(result.data, value));
          });
          if (differing !== undefined)
            disagreements.push(
              `${JSON.stringify(differing)} is ${judge(differing) ? '' : 'in'}valid for ${name}: ${closureOf(name, schemas)}`,
            );
        }
      }
      assert.deepEqual(disagreements.sort((a, b) => a.length - b.length).slice(0, 8), []);
      assert.ok(Math.min(tally.true, tally.false) > 125 * VERDICT_ROUNDS, JSON.stringify(tally));
    });

    it(`infers the fetch client's types in ${version}`, async () => {
      for (const seeds of seedsFor(runs(2, 10))) {
        const schemas = { ...modelsOf(randomModels, seeds, version), ...modelsOf(randomKeywordModels, seeds, version) };
        const spec = specOf(schemas, version);
        const compilerOptions = {
          strict: true,
          exactOptionalPropertyTypes: true,
          noUnusedLocals: true,
          noEmit: true,
          skipLibCheck: true,
        };
        const at = project({
          'tsconfig.json': { compilerOptions: { ...compilerOptions, target: 'es2022', module: 'nodenext', types: [] } },
        });
        await generateInto(spec, { type: 'zod' }, at, 'zod/');
        await generateInto(spec, { type: 'fetch' }, at, 'api/');
        const pairs = Object.keys(schemas).flatMap((name) => [
          [`${name}Schema`, name],
          [`R${name.slice(1).toLowerCase()}ParametersSchema`, `R${name.slice(1).toLowerCase()}Parameters`],
          [`R${name.slice(1).toLowerCase()}ResponseSchemas[200]`, `R${name.slice(1).toLowerCase()}Responses[200]`],
        ]);
        const lines = pairs.map(
          ([schema, type]) => `same<z.infer<typeof zod.${schema}>, api.${type}>((one) => one, (other) => other);`,
        );
        const head =
          "import type { z } from 'zod'; import type * as zod from './zod/index.js'; import type * as api from './api/index.js';";
        write(
          at('usage.ts'),
          [`${head} declare function same<A, B>(to: (a: A) => B, from: (b: B) => A): void;`, ...lines].join('\n'),
        );
        const { stdout } = await tsc(['-p', at()], at());
        const shown = stdout.replace(
          /^usage\.ts\((\d+).*/gm,
          (found, line) => `${found}\n${JSON.stringify(schemas[/R\d+[A-Z]\d?/.exec(lines[line - 2])])}`,
        );
        assert.equal(shown.slice(0, 6000), '');
      }
    });
  }
});
