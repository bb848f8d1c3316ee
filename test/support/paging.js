import assert from 'node:assert/strict';
import { importSharing, remembered } from './shared-runtime.js';
import { json, shortSpec } from './specs.js';

export const [TEXT, INTEGER, FLAG] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
export const object = (properties) => ({ type: 'object', properties });
export const LIST = { type: 'array', items: object({ id: INTEGER }) };

export const inQuery = (schemas) => Object.entries(schemas).map(([name, schema]) => ({ name, in: 'query', schema }));

/** A spec whose operation `run` has these query parameters, and this schema and these headers in its reply. */
export function listSpec(query, reply, { headers = [], op, ...rest } = {}) {
  const declared = Object.fromEntries(headers.map((name) => [name, { schema: TEXT }]));
  const responses = { 200: { description: 'ok', headers: declared, ...json(reply) } };
  return shortSpec({ ...rest, op: { parameters: inQuery(query), responses, ...op } });
}

export const queryOf = (request) => Object.fromEntries(new URL(request.url, 'http://localhost').searchParams);

export const importPaged = remembered((spec, codegen) =>
  importSharing(spec, { type: 'tanstack-query', ...codegen }, ['index.js', 'paging.js']),
);

export async function collect(iterable) {
  const all = [];
  for await (const item of iterable) if (all.push(item) > 200) assert.fail('It does not end.');
  return all;
}

export const idsOf = async (pages) => (await collect(pages.items())).map(({ id }) => id);

/** A call's options for a server that is a function of the query. `urls` lists what it was asked for. */
export function serving(answer, baseUrl = 'http://127.0.0.1') {
  const urls = [];
  async function fetch(request) {
    assert.ok(urls.push(request.url) < 2000, 'The requests do not end.');
    const url = new URL(request.url);
    const reply = await answer(Object.fromEntries(url.searchParams), url, request);
    return reply instanceof Response ? reply : Response.json(reply);
  }
  return { urls, options: { baseUrl, fetch } };
}

export function deepFreeze(value) {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
