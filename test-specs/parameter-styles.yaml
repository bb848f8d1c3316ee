# Every style of parameter in the path, the query, headers and cookies, for scalars, lists and objects.
openapi: 3.1.0
info: { title: Parameter styles, version: '1' }
paths:
  /simple/{list}/{object}:
    get:
      operationId: simple
      parameters:
        - { name: list, in: path, required: true, schema: { $ref: '#/components/schemas/Numbers' } }
        - { name: object, in: path, required: true, explode: true, schema: { $ref: '#/components/schemas/Range' } }
      responses: { 204: { description: Done. } }
  /label/{scalar}/{list}:
    get:
      operationId: label
      parameters:
        - { name: scalar, in: path, required: true, style: label, schema: { type: string } }
        - {
            name: list,
            in: path,
            required: true,
            style: label,
            explode: true,
            schema: { $ref: '#/components/schemas/Numbers' },
          }
      responses: { 204: { description: Done. } }
  /matrix/{scalar}/{object}:
    get:
      operationId: matrix
      parameters:
        - { name: scalar, in: path, required: true, style: matrix, schema: { type: string } }
        - { name: object, in: path, required: true, style: matrix, schema: { $ref: '#/components/schemas/Range' } }
      responses: { 204: { description: Done. } }
  /form:
    get:
      operationId: form
      parameters:
        - { name: repeated, in: query, schema: { $ref: '#/components/schemas/Numbers' } }
        - { name: joined, in: query, explode: false, schema: { $ref: '#/components/schemas/Numbers' } }
        - { name: spread, in: query, schema: { $ref: '#/components/schemas/Range' } }
        - { name: reserved, in: query, required: true, allowReserved: true, schema: { type: string } }
      responses: { 204: { description: Done. } }
  /delimited:
    get:
      operationId: delimited
      parameters:
        - {
            name: spaces,
            in: query,
            style: spaceDelimited,
            explode: false,
            schema: { $ref: '#/components/schemas/Numbers' },
          }
        - {
            name: pipes,
            in: query,
            style: pipeDelimited,
            explode: false,
            schema: { $ref: '#/components/schemas/Numbers' },
          }
      responses: { 204: { description: Done. } }
  /deep:
    get:
      operationId: deepObject
      parameters:
        - { name: range, in: query, style: deepObject, explode: true, schema: { $ref: '#/components/schemas/Range' } }
      responses: { 204: { description: Done. } }
  /json:
    get:
      operationId: json
      parameters:
        - { name: range, in: query, content: { application/json: { schema: { $ref: '#/components/schemas/Range' } } } }
      responses: { 204: { description: Done. } }
  /headers:
    get:
      operationId: headersAndCookies
      parameters:
        - { name: X-Numbers, in: header, schema: { $ref: '#/components/schemas/Numbers' } }
        - { name: X-Old, in: header, deprecated: true, schema: { type: boolean } }
        - { name: visit, in: cookie, required: true, schema: { type: string } }
      responses: { 204: { description: Done. } }
components:
  schemas:
    Numbers: { type: array, items: { type: integer } }
    Range: { type: object, properties: { min: { type: integer }, max: { type: integer } } }
