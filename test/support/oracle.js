import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { createCheck } from '../../dist/runtime/validation/schemas.js';
import { json, ref, render, shortSpec } from './specs.js';

/** A spec in which each model is sent and received by an operation of its own. */
export function specOf(schemas, version) {
  const operation = (name) => ({
    operationId: name.toLowerCase(),
    requestBody: { required: true, ...json(ref(name)) },
    responses: { 200: { description: 'ok', ...json(ref(name)) } },
  });
  const paths = Object.fromEntries(Object.keys(schemas).map((name) => [`/${name}`, { post: operation(name) }]));
  return shortSpec({ version, schemas, top: { paths } });
}

/** A model and all that it uses, as text. */
export function closureOf(name, schemas) {
  const names = new Set([name]);
  for (const one of names)
    for (const [, used] of JSON.stringify(schemas[one]).matchAll(/schemas\/(\w+)/g)) names.add(used);
  return [...names].map((one) => `${one}: ${JSON.stringify(schemas[one])}`).join('\n');
}

/** Ajv, on the spec's `JSONSchemas`. */
export async function oracleOf(spec, { checksFormats = false } = {}) {
  const text = await render(spec, '{{&JSONSchemas}}', { schemas: { refs: 'shared', dialect: '2020-12' } });
  const { $defs, ...paths } = JSON.parse(text.replaceAll('"#/$defs/', '"spec.json#/$defs/'));
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    inlineRefs: false,
    ownProperties: true,
    validateFormats: checksFormats,
    code: { optimize: false },
  });
  if (checksFormats) addFormats(ajv);
  ajv.addSchema({ $defs }, 'spec.json');
  const contract = JSON.parse(text);
  const check = createCheck(contract, { validateFormats: checksFormats });
  return {
    /** The verdict of the clients' evaluator, which does not read the type model either. */
    evaluates: (name, value) => !check(contract[`/${name}`].post.request, value, '').length,
    schemaOf: (name, side) => paths[`/${name}`].post[side] ?? paths[`/${name}`].post.responses[200],
    resolve: (address) => $defs[decodeURIComponent(address.split('/').at(-1))],
    compile: (schema) => ajv.compile(schema),
    accepts: (schema, value) => ajv.validate(schema, value),
  };
}
