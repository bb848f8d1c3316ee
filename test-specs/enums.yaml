# Enums of strings, numbers, booleans and mixed values, with null, with one value, and written in place.
openapi: 3.1.0
info: { title: Enums, version: '1' }
paths:
  /kites:
    get:
      operationId: listKites
      parameters:
        - { name: order, in: query, schema: { type: string, enum: [asc, desc], default: asc } }
        - { name: shapes, in: query, schema: { type: array, items: { type: string, enum: [delta, box] } } }
      responses: { 204: { description: Done. } }
components:
  schemas:
    Strings: { type: string, enum: [red, dark-blue] }
    Moments: { type: string, format: date-time, enum: ['2024-02-29T12:00:00Z'] }
    Integers: { type: integer, enum: [-1, 0, 1] }
    NamedIntegers:
      type: integer
      enum: [1, 2]
      x-enum-varnames: [Low, High]
      x-enum-descriptions: [Near the ground., Above the trees.]
    Fractions: { type: number, enum: [0.5, 1, 1.5] }
    Booleans: { type: boolean, enum: [true] }
    Mixed: { enum: [1, '1', true, [1], { one: 1 }] }
    WithNull: { type: [string, 'null'], enum: [some, null] }
    Constant: { const: only }
    WithDefault:
      type: object
      properties:
        colour: { $ref: '#/components/schemas/Strings', default: red }
