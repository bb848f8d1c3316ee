# Objects that are empty, open, nested in place or deprecated, and properties that travel only one way.
openapi: 3.1.0
info: { title: Objects, version: '1' }
paths:
  /accounts:
    post:
      operationId: addAccount
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/OneWay' } } } }
      responses:
        201:
          description: The account.
          content: { application/json: { schema: { $ref: '#/components/schemas/OneWay' } } }
components:
  schemas:
    OneWay:
      type: object
      required: [id, password]
      properties:
        id: { type: string, readOnly: true }
        password: { type: string, writeOnly: true }
    Empty: { type: object, additionalProperties: false }
    Open: { type: object, properties: { name: { type: string } }, additionalProperties: { type: integer } }
    OptionalFirst:
      type: object
      required: [second]
      properties:
        first: { type: string, default: one }
        second: { type: string }
    Nested:
      type: object
      properties:
        frame:
          type: object
          properties:
            rods: { type: array, items: { type: object, properties: { length: { type: number } } } }
    Old: { type: object, deprecated: true, properties: { field: { type: string, deprecated: true } } }
    Forbidding: { type: object, properties: { never: false } }
    Conditional:
      type: object
      properties: { isPaid: { type: boolean } }
      if: { properties: { isPaid: { const: true } } }
      then: { required: [price], properties: { price: { type: number } } }
