# oneOf and anyOf: of scalars, of objects, with a discriminator, nested, and written in place.
openapi: 3.1.0
info: { title: Unions, version: '1' }
paths:
  /toys:
    post:
      operationId: addToy
      parameters:
        - { name: size, in: query, schema: { oneOf: [{ type: integer }, { type: string, enum: [auto] }] } }
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Toy' } } } }
      responses:
        200:
          description: One or several.
          content:
            application/json:
              schema:
                oneOf:
                  - { $ref: '#/components/schemas/Kite' }
                  - { type: array, items: { $ref: '#/components/schemas/Kite' } }
components:
  schemas:
    Kite: { type: object, required: [kind], properties: { kind: { const: kite }, span: { type: number } } }
    Ball: { type: object, required: [kind], properties: { kind: { const: ball }, radius: { type: number } } }
    Toy:
      oneOf: [{ $ref: '#/components/schemas/Kite' }, { $ref: '#/components/schemas/Ball' }]
      discriminator:
        propertyName: kind
        mapping: { kite: '#/components/schemas/Kite', ball: '#/components/schemas/Ball' }
    Scalars: { type: [string, integer, boolean] }
    SameTypeTwice: { anyOf: [{ type: string, format: uuid }, { type: string, format: email }] }
    Nested: { oneOf: [{ $ref: '#/components/schemas/Toy' }, { type: string }, { type: 'null' }] }
    WithSharedProperties:
      type: object
      properties: { id: { type: string } }
      oneOf:
        - { required: [email], properties: { email: { type: string } } }
        - { required: [phone], properties: { phone: { type: string } } }
