# allOf: several parents, a narrowed property, a parent with a discriminator, and aliases.
openapi: 3.1.0
info: { title: Inheritance, version: '1' }
paths:
  /birds:
    get:
      operationId: getBird
      responses:
        200:
          description: A bird, or one of its descendants.
          content: { application/json: { schema: { $ref: '#/components/schemas/Bird' } } }
components:
  schemas:
    Gull:
      description: It is written before its parent.
      allOf:
        - { $ref: '#/components/schemas/Bird' }
        - { type: object, properties: { coast: { type: string } } }
    Bird:
      type: object
      required: [species]
      properties: { species: { type: string } }
      discriminator: { propertyName: species }
    Named: { type: object, properties: { name: { type: string } } }
    Dated: { type: object, required: [since], properties: { since: { type: string, format: date } } }
    TwoParents: { allOf: [{ $ref: '#/components/schemas/Named' }, { $ref: '#/components/schemas/Dated' }] }
    Narrowed:
      allOf:
        - { $ref: '#/components/schemas/Named' }
        - { required: [name], properties: { name: { type: string, enum: [delta, box] } } }
    Alias: { $ref: '#/components/schemas/Named' }
