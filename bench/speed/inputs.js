// Specs that the benchmark makes for itself.
import fs from 'node:fs';
import path from 'node:path';
import { dump } from 'js-yaml';
import { write } from '../../checks/install.js';
import { WORK } from './folders.js';

const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

function save(name, value) {
  const file = path.join(WORK, name);
  write(file, name.endsWith('.yaml') ? dump(value, { lineWidth: 120 }) : JSON.stringify(value));
  return file;
}

export const asYaml = (file) => save('whole.yaml', read(file));

/** Gives a file to each component and path, and then to responses of operations, until there are `count`. */
export function split(file, count, extension) {
  const spec = read(file);
  const slots = (holder, folder, pointer) =>
    Object.keys(holder).map((key, index) => ({
      ...{ holder, key, pointer: `${pointer}/${key}` },
      name: `${folder}/${/^[\w-]+$/.test(key) ? key : index}.${extension}`,
    }));
  const operations = Object.values(spec.paths).flatMap(Object.values);
  const parts = [
    ...Object.entries(spec.components).flatMap(([section, all]) => slots(all, section, `#/components/${section}`)),
    ...slots(spec.paths, 'paths', ''),
    ...operations.flatMap(({ responses = {} }, index) => slots(responses, `replies-${index}`, '').slice(0, 1)),
  ].slice(0, count - 1);
  if (parts.length < count - 1) throw new Error(`The spec has only ${parts.length} parts.`);

  const homes = new Map(parts.map(({ pointer, name }) => [pointer, name]));
  const relink = (value) =>
    JSON.parse(JSON.stringify(value), (key, text) =>
      key === '$ref' && homes.has(text) ? `../${homes.get(text)}` : text,
    );
  for (const { holder, key, name } of parts.reverse()) {
    save(`split-${extension}/${name}`, relink(holder[key]));
    holder[key] = { $ref: `../${name}` };
  }
  return save(`split-${extension}/root/openapi.${extension}`, relink(spec));
}

/** An API of `size` resources with five operations each, whose models refer to each other in long cycles. */
export function generated(size) {
  const model = (index) => ({ $ref: `#/components/schemas/Item${index % size}` });
  const json = (schema) => ({ content: { 'application/json': { schema } } });
  const paths = {};
  const schemas = {};
  for (let index = 0; index < size; index++) {
    schemas[`Item${index}`] = {
      type: 'object',
      required: ['id', 'name'],
      properties: {
        id: { type: 'integer', readOnly: true },
        name: { type: 'string', maxLength: 80, description: `What item ${index} is called.` },
        state: { type: 'string', enum: ['new', 'used', `kind-${index}`] },
        next: model(index + 1),
        related: { type: 'array', items: { oneOf: [model(index * 7 + 3), model(index * 13 + 5)] } },
      },
    };
    const operation = (verb, schema, more) => ({
      ...{ operationId: `${verb}Item${index}`, tags: [`group${Math.floor(index / 10)}`], ...more },
      responses: { 200: { description: 'Done.', ...json(schema) }, 404: { description: 'Not found.' } },
    });
    const body = { requestBody: { required: true, ...json(model(index)) } };
    const page = { parameters: [{ name: 'page', in: 'query', schema: { type: 'integer' } }] };
    paths[`/items${index}`] = {
      get: operation('list', { type: 'array', items: model(index) }, page),
      post: operation('create', model(index), body),
    };
    paths[`/items${index}/{id}`] = {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      get: operation('read', model(index)),
      put: operation('replace', model(index), body),
      delete: operation('remove', { type: 'boolean' }),
    };
  }
  const info = { title: 'Generated', version: '1' };
  return save(`generated-${size}.json`, { openapi: '3.0.3', info, paths, components: { schemas } });
}

/** The fetch client, and a file with all compiled schemas. */
export function packWithSchemas() {
  write(path.join(WORK, 'schemas-pack/pack.yaml'), 'extends: fetch\nfiles: [{ template: schemas.txt }]\n');
  write(path.join(WORK, 'schemas-pack/schemas.txt.mustache'), '{{&JSONSchemas}}');
  return path.join(WORK, 'schemas-pack');
}
