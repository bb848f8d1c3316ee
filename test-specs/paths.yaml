# Paths with several variables in a segment, punctuation, a trailing slash, and servers with variables.
openapi: 3.1.0
info: { title: Paths, version: '1' }
servers:
  - url: https://{region}.kites.invalid:{port}/v1/
    description: By region.
    variables:
      region: { default: north, enum: [north, south] }
      port: { default: '443' }
  - url: /relative
paths:
  /files/{name}.{extension}:
    get:
      operationId: twoInOneSegment
      parameters:
        - { name: extension, in: path, required: true, schema: { type: string } }
        - { name: name, in: path, required: true, schema: { type: string } }
      responses: { 204: { description: Done. } }
  /kites/{id}:launch:
    post:
      operationId: colon
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses: { 204: { description: Done. } }
  /shops('{id}')/$count:
    get:
      operationId: quotesAndDollar
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses: { 204: { description: Done. } }
  /100%25/:
    get:
      operationId: percentAndSlash
      responses: { 204: { description: Done. } }
  /elsewhere:
    get:
      operationId: ownServer
      servers: [{ url: 'http://127.0.0.1:9' }]
      responses: { 204: { description: Done. } }
