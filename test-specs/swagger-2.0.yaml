# Swagger 2.0: body and formData parameters, files, collectionFormat, and its discriminator.
swagger: '2.0'
info: { title: Swagger 2.0, version: '1' }
host: kites.invalid
basePath: /v1
schemes: [https]
consumes: [application/json]
produces: [application/json]
securityDefinitions:
  basic: { type: basic }
paths:
  /body:
    post:
      operationId: bodyParameter
      security: [{ basic: [] }]
      parameters:
        - { name: kite, in: body, required: true, schema: { $ref: '#/definitions/Kite' } }
      responses: { 200: { description: The kite., schema: { $ref: '#/definitions/Kite' } } }
  /form:
    post:
      operationId: formData
      consumes: [application/x-www-form-urlencoded]
      parameters:
        - { name: name, in: formData, required: true, type: string }
      responses: { 204: { description: Done. } }
  /file:
    post:
      operationId: file
      consumes: [multipart/form-data]
      produces: [image/png]
      parameters:
        - { name: picture, in: formData, type: file }
      responses: { 200: { description: A smaller picture., schema: { type: file } } }
  /lists:
    get:
      operationId: collectionFormats
      parameters:
        - { name: commas, in: query, type: array, items: { type: string } }
        - { name: tabs, in: query, type: array, items: { type: string }, collectionFormat: tsv }
        - { name: repeated, in: query, type: array, items: { type: integer }, collectionFormat: multi }
      responses: { 204: { description: Done. } }
definitions:
  Kite:
    type: object
    discriminator: shape
    required: [shape]
    properties:
      shape: { type: string }
      owner: { type: string, x-nullable: true }
  BoxKite:
    allOf:
      - { $ref: '#/definitions/Kite' }
      - { type: object, properties: { cells: { type: integer } } }
