# OpenAPI 3.1: webhooks and no paths, $defs, keywords beside a reference, and contentMediaType.
openapi: 3.1.0
info: { title: OpenAPI 3.1, version: '1' }
webhooks:
  kiteLanded:
    post:
      operationId: kiteLanded
      summary: A kite has come down
      parameters:
        - { name: X-Signature, in: header, required: true, schema: { type: string } }
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Landing' } } } }
      responses: { 204: { description: Done. } }
components:
  schemas:
    Place: { type: object, properties: { name: { type: string } } }
    Landing:
      type: object
      properties:
        place: { $ref: '#/components/schemas/Place', description: Where it came down., required: [name] }
        picture: { type: string, contentMediaType: image/png, contentEncoding: base64 }
      unevaluatedProperties: false
    WithDefinitions:
      type: object
      properties:
        height: { $ref: '#/components/schemas/WithDefinitions/$defs/Metres' }
      $defs:
        Metres: { type: number, exclusiveMinimum: 0 }
