// For how many operations does the mock's usual reply pass that response's schema in JSONSchemas, as judged by Ajv?
import fs from 'node:fs';
import path from 'node:path';
import Ajv2020 from 'ajv/dist/2020.js';
import { compile } from 'gulp-openapi-compiler';
import { createHandler } from '../dist/runtime/mock/handler.js';
import { CHECKS, REAL_SPECS, write } from './install.js';

const pack = path.join(CHECKS, 'work/mock-pack');
write(path.join(pack, 'pack.yaml'), 'files: [{ template: all.txt }]');
write(path.join(pack, 'all.txt.mustache'), '[{{mockJSON}}, {{JSONSchemas}}, {{fromSpec}}]');
write(
  path.join(pack, 'pack.mjs'),
  `const isGiven = (value) => value && (value.examples?.length > 0 || value.schema.example !== undefined || value.items?.schema.example !== undefined);
   export const fields = { root: { fromSpec: ({ operations }) => operations.map(({ successResponses: [first] }) => Boolean(isGiven(first?.content))) } };`,
);

/** Nearly all of GitHub's responses have an example, which would leave little to measure. */
function withoutResponseExamples(file) {
  const spec = JSON.parse(fs.readFileSync(file, 'utf8'));
  const operations = Object.values(spec.paths).flatMap(Object.values);
  for (const response of [spec.components.responses, ...operations.map(({ responses }) => responses ?? {})].flatMap(
    Object.values,
  )) {
    for (const content of Object.values(response.content ?? {}))
      Object.assign(content, { example: undefined, examples: undefined });
  }
  return spec;
}

const SPECS = {
  GitHub: REAL_SPECS.GitHub(),
  'GitHub without response examples': withoutResponseExamples(REAL_SPECS.GitHub()),
  Stripe: REAL_SPECS.Stripe(),
};

for (const [name, spec] of Object.entries(SPECS)) {
  const { files } = await compile(spec, { schemas: { refs: 'shared' }, codegen: { pack } });
  const [data, schemas, fromSpec] = JSON.parse(files[0].contents);
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    unicodeRegExp: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  ajv.addSchema({ $id: 'all', $defs: schemas.$defs });
  const tally = { built: [0, 0], given: [0, 0] };

  for (const [index, operation] of data.operations.entries()) {
    // The reply is what is measured, so the request is let through unchecked.
    const open = {
      ...operation,
      route: '/',
      basePaths: [''],
      parameters: [],
      body: undefined,
      security: undefined,
    };
    const response = await createHandler({ ...data, operations: [open] })(
      new Request('http://127.0.0.1/', { method: operation.method }),
    );
    if (!/json/.test(response.headers.get('content-type'))) continue;
    const schema = schemas[operation.path][operation.method.toLowerCase()].responses[operation.replies[0].status];
    const passes = ajv.validate(
      JSON.parse(JSON.stringify(schema).replaceAll('"#/$defs/', '"all#/$defs/')),
      await response.json(),
    );
    const counts = tally[fromSpec[index] ? 'given' : 'built'];
    counts[0] += Number(passes);
    counts[1]++;
    if (!passes && !fromSpec[index])
      console.log(`${operation.method} ${operation.path}: ${ajv.errorsText(ajv.errors.slice(0, 2))}`);
  }
  if (tally.built[0] < 0.99 * tally.built[1]) process.exitCode = 1;
  const share = ([passed, total]) =>
    `${passed} of ${total}${total ? ` (${((passed / total) * 100).toFixed(1)}%)` : ''}`;
  console.log(
    `${name}: ${share(tally.built)} built replies pass, and ${share(tally.given)} of the spec's own examples`,
  );
}
