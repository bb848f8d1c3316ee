# OpenAPI 3.2: the QUERY method and other methods, a whole query string, streams of items, and nested tags.
openapi: 3.2.0
info: { title: OpenAPI 3.2, version: '1' }
tags:
  - { name: shop, summary: The shop }
  - { name: kites, parent: shop }
paths:
  /search:
    query:
      operationId: queryMethod
      tags: [kites]
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Kite' } } } }
      responses: { 204: { description: Done. } }
  /cache:
    additionalOperations:
      PURGE:
        operationId: otherMethod
        responses: { 204: { description: Done. } }
  /filter:
    get:
      operationId: queryString
      parameters:
        - name: filter
          in: querystring
          content: { application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/Kite' } } }
      responses: { 204: { description: Done. } }
  /stream:
    get:
      operationId: stream
      responses:
        200:
          description: A kite on each line.
          content: { application/jsonl: { itemSchema: { $ref: '#/components/schemas/Kite' } } }
components:
  schemas:
    Kite: { type: object, properties: { name: { type: string } } }
