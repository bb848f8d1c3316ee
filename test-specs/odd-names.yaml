# Names that are no identifiers: digits first, punctuation, spaces and other scripts.
openapi: 3.1.0
info: { title: 3 kites & a line, version: '1' }
paths:
  /odd/{kite-id}:
    get:
      operationId: 2fa/check code
      tags: [Kites & lines / v2]
      parameters:
        - { name: kite-id, in: path, required: true, schema: { type: string } }
        - { name: $top, in: query, schema: { type: integer } }
        - { name: 'filter[wind.speed]', in: query, schema: { type: string } }
      responses: { 204: { description: Done. } }
  /scripts:
    get:
      operationId: 凧を探す
      tags: [凧]
      parameters:
        - { name: größe, in: query, schema: { type: string } }
      responses: { 204: { description: Done. } }
components:
  schemas:
    3d.kite-model: { type: object, properties: { 2fa: { type: boolean } } }
    Punctuation:
      type: object
      properties:
        '+1': { type: integer }
        '-1': { type: integer }
        '@type': { type: string }
        $id: { type: string }
        _links: { type: string }
        wing span: { type: number }
    Scripts: { type: object, properties: { 名前: { type: string }, größe: { type: string } } }
    Signs: { type: string, enum: ['<', '>=', '*', '', ' ', '1st', 🪁] }
