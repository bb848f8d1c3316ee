# Files as a whole body, as parts of a multipart body, and as a reply.
openapi: 3.0.3
info: { title: Files, version: '1' }
paths:
  /whole:
    put:
      operationId: uploadWhole
      requestBody:
        required: true
        content: { application/octet-stream: { schema: { type: string, format: binary } } }
      responses: { 204: { description: Done. } }
  /parts:
    post:
      operationId: uploadParts
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required: [cover]
              properties:
                cover: { type: string, format: binary }
                pages: { type: array, items: { type: string, format: binary } }
                caption: { type: string }
                details: { type: object, properties: { year: { type: integer } } }
            encoding:
              cover: { contentType: image/png }
      responses: { 204: { description: Done. } }
  /model:
    post:
      operationId: uploadModel
      requestBody: { content: { multipart/form-data: { schema: { $ref: '#/components/schemas/Upload' } } } }
      responses: { 204: { description: Done. } }
  /download:
    get:
      operationId: download
      responses:
        200:
          description: A picture.
          content: { image/*: { schema: { type: string, format: binary } } }
components:
  schemas:
    Upload: { type: object, properties: { file: { type: string, format: binary } } }
