# Names that become the same when their case or punctuation is changed.
openapi: 3.1.0
info: { title: Colliding names, version: '1' }
paths:
  /first:
    get:
      operationId: getKite
      tags: [kite shop]
      responses: { 204: { description: Done. } }
  /second:
    get:
      operationId: get_kite
      tags: [Kite-Shop]
      responses: { 204: { description: Done. } }
  /parameters/{id}:
    get:
      operationId: findKite
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
        - { name: id, in: query, schema: { type: integer } }
        - { name: id, in: header, schema: { type: string } }
        - { name: page_size, in: query, schema: { type: integer } }
        - { name: pageSize, in: query, schema: { type: integer } }
      responses:
        200:
          description: An object whose natural name a model has taken.
          content: { application/json: { schema: { type: object, properties: { found: { type: boolean } } } } }
components:
  schemas:
    FindKiteResponse: { type: object, properties: { taken: { type: boolean } } }
    KiteLine: { type: object, properties: { metres: { type: number } } }
    kite_line: { type: object, properties: { feet: { type: number } } }
    Kiteline: { type: object, properties: { yards: { type: number } } }
    Properties:
      type: object
      properties:
        userId: { type: string }
        user_id: { type: string }
        UserID: { type: string }
    Wind: { type: object, properties: { wind: { type: number }, force: { type: string, enum: [calm, gale] } } }
    WindForce: { type: integer }
    Sizes: { type: string, enum: [x-large, x_large, X-LARGE] }
