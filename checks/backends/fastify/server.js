// Its argument is the mode of @fastify/swagger: `swagger` for Swagger 2.0, or `openapi` for OpenAPI 3.
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { setInterval } from 'node:timers/promises';
import multipart, { ajvFilePlugin } from '@fastify/multipart';
import swagger from '@fastify/swagger';
import Fastify from 'fastify';

const app = Fastify({ ajv: { plugins: [ajvFilePlugin] } });
await app.register(swagger, { [process.argv[2]]: { info: { title: 'Trails', version: '1.0.0' } } });
await app.register(multipart, { attachFieldsToBody: true });

const object = (properties, optional) => ({
  type: 'object',
  required: Object.keys(properties),
  properties: { ...properties, ...optional },
});

const trailFields = {
  name: { type: 'string' },
  summit: { type: 'array', items: [{ type: 'string' }, { type: 'integer' }], minItems: 2, additionalItems: false },
  length: { type: 'number', exclusiveMinimum: 0, maximum: 500 },
  slope: { type: 'number', minimum: 0, exclusiveMaximum: 90 },
  surface: { oneOf: [{ $ref: 'Paved#' }, { $ref: 'Natural#' }] },
};
const note = { type: ['string', 'null'] };
const schemas = {
  Paved: object({ kind: { const: 'paved' }, width: { type: 'number' } }),
  Natural: object({ kind: { const: 'natural' }, ground: { type: 'string', enum: ['rock', 'soil'] } }),
  NewTrail: object(trailFields, { note }),
  Trail: object({ id: { type: 'integer' }, ...trailFields }, { note }),
  Position: object({ step: { type: 'integer' }, place: { type: 'string' } }),
  Invalid: object({
    errors: { type: 'array', items: object({ field: { type: 'string' }, message: { type: 'string' } }) },
  }),
};
for (const [$id, schema] of Object.entries(schemas)) app.addSchema({ $id, ...schema });

app.setErrorHandler((error, request, reply) => {
  if (!error.validation) return reply.send(error);
  const errors = error.validation.map(({ instancePath, message }) => ({ field: instancePath.slice(1), message }));
  return reply.code(422).send({ errors });
});

const TRAILS = [1, 2, 3, 4, 5].map((id) => ({
  id,
  name: `Trail ${id}`,
  summit: ['Säntis', 2502],
  length: 12.5,
  slope: 20,
  surface: { kind: 'natural', ground: 'rock' },
}));
const position = (step) => JSON.stringify({ step, place: 'Säntis' });

const tags = ['trails'];
const params = object({ id: { type: 'integer' } });

app.get('/spec', { schema: { hide: true } }, async () => app.swagger());

app.get(
  '/trails',
  {
    schema: {
      tags,
      querystring: {
        type: 'object',
        properties: {
          offset: { type: 'integer', minimum: 0, default: 0 },
          limit: { type: 'integer', exclusiveMinimum: 0, maximum: 50, default: 3 },
        },
      },
      response: {
        200: object({ items: { type: 'array', items: { $ref: 'Trail#' } } }, { next: { type: ['integer', 'null'] } }),
        422: { $ref: 'Invalid#' },
      },
    },
  },
  async ({ query: { offset, limit } }) => ({
    items: TRAILS.slice(offset, offset + limit),
    next: offset + limit < TRAILS.length ? offset + limit : null,
  }),
);

app.post(
  '/trails',
  { schema: { tags, body: { $ref: 'NewTrail#' }, response: { 201: { $ref: 'Trail#' }, 422: { $ref: 'Invalid#' } } } },
  async ({ body }, reply) => reply.code(201).send({ id: 6, ...body }),
);

app.post(
  '/trails/:id/photos',
  {
    schema: {
      tags,
      params,
      consumes: ['multipart/form-data'],
      body: object({ photo: { isFile: true } }),
      response: {
        201: object({ trail: { type: 'integer' }, filename: { type: 'string' }, sha256: { type: 'string' } }),
      },
    },
  },
  async ({ params: { id }, body: { photo } }, reply) => {
    const bytes = await photo.toBuffer();
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    return reply.code(201).send({ trail: id, filename: photo.filename, sha256 });
  },
);

app.get(
  '/trails/:id/map',
  {
    schema: {
      tags,
      params,
      produces: ['application/octet-stream'],
      response: { 200: { type: 'string', format: 'binary' } },
    },
  },
  async ({ params: { id } }, reply) =>
    reply
      .header('content-disposition', `attachment; filename="map-${id}.bin"`)
      .send(Buffer.from(Array.from({ length: 256 * 1024 }, (_, index) => index % 256))),
);

app.post(
  '/trails/documents',
  {
    schema: {
      tags,
      consumes: ['multipart/form-data'],
      produces: ['application/octet-stream'],
      body: object({ document: { isFile: true } }),
      response: { 200: { type: 'string', format: 'binary' } },
    },
  },
  async ({ body: { document } }, reply) =>
    reply
      .type(document.mimetype)
      .header('content-disposition', `attachment; filename*=UTF-8''${encodeURIComponent(document.filename)}`)
      .send(await document.toBuffer()),
);

const int64 = { type: 'integer', format: 'int64' };
const instant = { type: 'string', format: 'date-time' };
const moveFields = { guide: int64, starts: instant, day: { type: 'string', format: 'date' } };

// Fastify writes a bigint exactly, but rounds what it reads. So the digits come from the text of the request.
await app.register(async (scope) => {
  scope.addContentTypeParser('application/json', { parseAs: 'string' }, async (request, text) => ({
    ...JSON.parse(text),
    digits: /"guide":(-?\d+)/.exec(text)?.[1],
  }));
  scope.put(
    '/trails/bookings/:id',
    {
      schema: {
        tags,
        params: object({ id: int64 }),
        querystring: object({ since: instant }),
        body: object(moveFields),
        response: { 200: object({ id: int64, since: instant, ...moveFields }) },
      },
    },
    async ({ url, query: { since }, body: { digits, starts, day } }) => ({
      id: BigInt(/-?\d+/.exec(url)[0]) + 2n,
      since,
      guide: BigInt(digits) + 2n,
      starts: new Date(Date.parse(starts) + 3_600_000),
      day,
    }),
  );
});

app.get(
  '/trails/:id/track',
  { schema: { tags, params, produces: ['application/x-ndjson'], response: { 200: { $ref: 'Position#' } } } },
  async (request, reply) =>
    reply.type('application/x-ndjson').send(Readable.from([0, 1, 2].map((step) => `${position(step)}\n`))),
);

async function* positionEvents() {
  let step = 0;
  for await (const event of setInterval(10, 'moved')) yield `event: ${event}\ndata: ${position(step++)}\n\n`;
}

app.get(
  '/trails/:id/live',
  { schema: { tags, params, produces: ['text/event-stream'], response: { 200: { $ref: 'Position#' } } } },
  async (request, reply) => reply.type('text/event-stream').send(Readable.from(positionEvents())),
);

console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
