import { importSharing } from './shared-runtime.js';
import { json, ref, shortSpec } from './specs.js';

export const mockOf = (spec) => importSharing(spec, { type: 'mock' });

export async function ask(mock, path, init) {
  const response = await mock(new Request(`http://mock.test${path}`, init));
  const text = await response.text();
  const body = /json$/.test(response.headers.get('content-type')) && text ? JSON.parse(text) : text;
  return { status: response.status, headers: response.headers, body, text };
}

export const sending = (method, body, type = 'application/json') => ({
  method,
  headers: { 'content-type': type },
  body: typeof body === 'string' ? body : JSON.stringify(body),
});

const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const listOf = (items) => ({ type: 'array', items });
const reply = (schema, more) => ({ description: '', ...(schema && json(schema)), ...more });
const inPath = (name, schema) => ({ name, in: 'path', required: true, schema });
const inQuery = (schemas) => Object.entries(schemas).map(([name, schema]) => ({ name, in: 'query', schema }));
const paged = (operationId, parameters, properties, more) => ({
  get: {
    operationId,
    parameters: inQuery({ limit: integer, ...parameters }),
    responses: {
      200: reply(properties ? { properties: { data: listOf(ref('User')), ...properties } } : listOf(ref('User')), more),
    },
  },
});
const failures = { 400: reply(ref('Failure')), 401: reply(ref('Failure')), 404: reply(ref('Failure')) };
const order = { properties: { data: ref('Order') } };
const files = ['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/svg+xml', 'application/pdf'];

/** An API without examples: two collections, each kind of paging, and files. */
export const SHOP = shortSpec({
  schemas: {
    User: {
      required: ['id', 'name'],
      properties: {
        id: { ...integer, format: 'int64', readOnly: true },
        ...{ name: text, email: text, phone: text, website: text, nickname: text, password: text },
        pin: { ...text, writeOnly: true },
        role: { enum: ['admin', 'guest'] },
        createdAt: { ...text, format: 'date-time', readOnly: true },
        address: { properties: { city: text, country: text } },
        tags: listOf({ properties: { name: text } }),
      },
    },
    Order: {
      properties: {
        id: { ...text, format: 'uuid' },
        userId: integer,
        price: { type: 'number' },
        note: { ...text, maxLength: 9 },
      },
    },
    Failure: { required: ['error'], properties: { error: { properties: { status: integer, message: text } } } },
  },
  top: {
    servers: [{ url: 'https://shop.test/v1' }],
    paths: {
      '/users': {
        get: {
          operationId: 'listUsers',
          parameters: inQuery({ role: text }),
          responses: { 200: reply(listOf(ref('User'))) },
        },
        post: {
          operationId: 'addUser',
          requestBody: json(ref('User')),
          responses: { 201: reply(ref('User')), ...failures },
        },
      },
      '/users/{userId}': {
        parameters: [inPath('userId', { ...integer, format: 'int64' })],
        get: { operationId: 'getUser', responses: { 200: reply(ref('User')), ...failures } },
        put: { requestBody: json(ref('User')), responses: { 200: reply(ref('User')) } },
        patch: { requestBody: json({}), responses: { 200: reply(ref('User')) } },
        delete: { operationId: 'deleteUser', responses: { 405: reply() } },
      },
      '/users/{id}/orders': {
        parameters: [inPath('id', integer)],
        get: { responses: { 200: reply({ properties: { items: listOf(ref('Order')), total: integer } }) } },
        post: {
          requestBody: json({ properties: { data: { properties: { note: text } } } }),
          responses: { 201: reply(order) },
        },
      },
      '/users/{id}/orders/{orderId}': {
        parameters: [inPath('id', integer), inPath('orderId', text)],
        get: { responses: { 200: reply(order) } },
      },
      '/by-page': paged('byPage', { page: integer }, { totalPages: integer }),
      '/by-offset': paged('byOffset', { offset: integer }),
      '/by-cursor': paged('byCursor', { cursor: text }, { nextCursor: text }),
      '/by-item': paged('byItem', { starting_after: text }, { has_more: { type: 'boolean' } }),
      '/by-url': paged('byUrl', {}, { next: { ...text, format: 'uri', nullable: true } }),
      '/by-link': paged('byLink', { page: integer }, undefined, { headers: { Link: { schema: text } } }),
      '/file': {
        get: {
          responses: {
            200: reply(undefined, {
              content: Object.fromEntries(files.map((type) => [type, { schema: { ...text, format: 'binary' } }])),
            }),
          },
        },
      },
    },
  },
});
