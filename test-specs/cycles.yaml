# Models that contain themselves: directly, through each other, and through lists, maps and unions.
openapi: 3.1.0
info: { title: Cycles, version: '1' }
paths:
  /trees:
    post:
      operationId: plantTree
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Tree' } } } }
      responses:
        200:
          description: The tree.
          content: { application/json: { schema: { $ref: '#/components/schemas/Tree' } } }
components:
  schemas:
    Tree:
      type: object
      properties:
        parent: { $ref: '#/components/schemas/Tree' }
        children: { type: array, items: { $ref: '#/components/schemas/Tree' } }
    Hen: { type: object, required: [egg], properties: { egg: { $ref: '#/components/schemas/Egg' } } }
    Egg: { type: object, properties: { hen: { $ref: '#/components/schemas/Hen' } } }
    Ring: { type: object, required: [next], properties: { next: { $ref: '#/components/schemas/Ring' } } }
    NestedList: { type: array, items: { $ref: '#/components/schemas/NestedList' } }
    NestedMap: { type: object, additionalProperties: { $ref: '#/components/schemas/NestedMap' } }
    NarrowedList: { type: array, items: { $ref: '#/components/schemas/NarrowedList', maxItems: 2 } }
    Expression:
      oneOf:
        - { type: number }
        - { type: array, items: { $ref: '#/components/schemas/Expression' } }
        - type: object
          required: [negated]
          properties: { negated: { $ref: '#/components/schemas/Expression' } }
