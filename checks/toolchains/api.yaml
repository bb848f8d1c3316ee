openapi: 3.1.0
info: { title: Herbarium, version: '1' }
paths:
  /plants:
    get:
      operationId: listPlants
      tags: [plants]
      parameters:
        - { name: page, in: query, schema: { type: integer, minimum: 1 } }
        - { name: limit, in: query, schema: { type: integer, maximum: 50 } }
      responses:
        '200':
          description: One page of plants
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Plant' } }
  /plants/{id}:
    get:
      operationId: getPlant
      tags: [plants]
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: The plant
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Plant' }
  /photos:
    post:
      operationId: addPhoto
      tags: [photos]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [caption, picture]
              properties:
                caption: { type: string }
                picture: { type: string, format: binary }
      responses:
        '201':
          description: The stored photo
          content:
            application/json:
              schema:
                type: object
                required: [caption]
                properties:
                  caption: { type: string }
components:
  schemas:
    Plant:
      type: object
      required: [id, name]
      properties:
        id: { type: integer, format: int64 }
        name: { type: string, pattern: '^[A-Z].+$' }
        habit: { type: string, enum: [herb, shrub, tree] }
        collected: { type: string, format: date-time }
