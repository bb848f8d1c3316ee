# OpenAPI 3.0: nullable, exclusive limits as flags, a reference inside allOf, and callbacks.
openapi: 3.0.3
info: { title: OpenAPI 3.0, version: '1' }
paths:
  /subscriptions:
    post:
      operationId: subscribe
      parameters:
        - { name: address, in: query, required: true, schema: { type: string, nullable: true } }
      responses: { 204: { description: Done. } }
      callbacks:
        landed:
          '{$request.query.address}':
            post:
              requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Kite' } } } }
              responses: { 204: { description: Done. } }
components:
  schemas:
    Kite:
      type: object
      properties:
        span: { type: number, minimum: 0, exclusiveMinimum: true, example: 1.5 }
    NullableModel: { type: object, nullable: true, properties: { name: { type: string } } }
    NullableProperties:
      type: object
      required: [kite]
      properties:
        kite: { nullable: true, allOf: [{ $ref: '#/components/schemas/Kite' }] }
        tails: { type: array, nullable: true, items: { type: string, nullable: true } }
