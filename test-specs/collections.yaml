# Lists, maps and tuples, also nested, with defaults, and without a type for their contents.
openapi: 3.1.0
info: { title: Collections, version: '1' }
paths:
  /points:
    put:
      operationId: replacePoints
      requestBody:
        required: true
        content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Point' } } } }
      responses:
        200:
          description: The points by their names.
          content:
            {
              application/json:
                { schema: { type: object, additionalProperties: { $ref: '#/components/schemas/Point' } } },
            }
components:
  schemas:
    Point: { type: object, properties: { x: { type: number } } }
    Grid: { type: array, items: { type: array, items: { type: [number, 'null'] } } }
    Set: { type: array, uniqueItems: true, minItems: 1, items: { type: string } }
    UntypedList: { type: array }
    UntypedMap: { type: object }
    MapOfLists: { type: object, additionalProperties: { type: array, items: { type: string } } }
    PatternMap: { type: object, patternProperties: { '^x-': { type: string } } }
    ClosedTuple: { type: array, prefixItems: [{ type: string }, { type: integer }], items: false }
    OpenTuple: { type: array, prefixItems: [{ type: string }], items: { type: number } }
    WithDefaults:
      type: object
      properties:
        tails: { type: array, items: { type: string }, default: [ribbon] }
        counts: { type: object, additionalProperties: { type: integer }, default: { ribbon: 1 } }
