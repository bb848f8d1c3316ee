# Each scalar type with its formats, limits and defaults, and the values that may be null or anything.
openapi: 3.1.0
info: { title: Scalars, version: '1' }
paths:
  /days/{day}:
    get:
      operationId: countFlights
      parameters:
        - { name: day, in: path, required: true, schema: { type: string, format: date } }
        - { name: after, in: query, schema: { type: string, format: date-time } }
        - { name: isWindy, in: query, schema: { type: boolean, default: false } }
        - { name: pilot, in: query, required: true, schema: { type: integer, format: int64 } }
      responses:
        200:
          description: A bare number.
          content: { application/json: { schema: { type: integer } } }
components:
  schemas:
    Numbers:
      type: object
      properties:
        small: { type: integer, format: int32, minimum: 0, maximum: 10, default: 0 }
        large: { type: integer, format: int64, default: 4294967296 }
        single: { type: number, format: float, exclusiveMinimum: 0, default: 1 }
        double: { type: number, format: double, multipleOf: 0.5, default: -0.5 }
    Strings:
      type: object
      properties:
        limited: { type: string, minLength: 1, maxLength: 8, pattern: '^[a-z]+$' }
        blank: { type: string, default: '' }
        day: { type: string, format: date, default: '2020-02-29' }
        moment: { type: string, format: date-time }
        id: { type: string, format: uuid }
        encoded: { type: string, format: byte }
        custom: { type: string, format: kite-code }
    Nulls:
      type: object
      required: [requiredOrNull]
      properties:
        optionalOrNull: { type: [string, 'null'], default: null }
        requiredOrNull: { type: [integer, 'null'] }
        onlyNull: { type: 'null' }
    Anything: {}
    Id: { type: string, format: uuid }
