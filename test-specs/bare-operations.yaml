# Operations without ids, tags, parameters or replies, in an API without models.
openapi: 3.1.0
info: { title: Bare operations, version: '1' }
paths:
  /:
    get: {}
  /kites:
    head:
      responses: { 204: { description: Done. } }
    options:
      responses: { 204: { description: Done. } }
    trace:
      responses: { 204: { description: Done. } }
  /kites/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: string } }
    put:
      requestBody: { content: { application/json: {} } }
      responses: { default: { description: Anything., content: { application/json: {} } } }
    patch:
      responses: { 204: { description: Done. } }
    delete:
      deprecated: true
      responses: { 204: { description: Done. } }
