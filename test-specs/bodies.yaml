# Request bodies as a form, as text, as XML, as a bare JSON value, and in several media types.
openapi: 3.1.0
info: { title: Bodies, version: '1' }
paths:
  /form:
    post:
      operationId: sendForm
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [name]
              properties:
                name: { type: string }
                colours: { type: array, items: { type: string } }
                size: { type: object, properties: { width: { type: number } } }
            encoding:
              colours: { style: form, explode: false }
              size: { style: deepObject, explode: true }
      responses: { 204: { description: Done. } }
  /text:
    post:
      operationId: sendText
      requestBody: { content: { 'text/plain; charset=utf-8': { schema: { type: string } } } }
      responses: { 204: { description: Done. } }
  /value:
    delete:
      operationId: sendValue
      requestBody: { required: true, content: { application/json: { schema: { type: boolean } } } }
      responses: { 204: { description: Done. } }
  /several:
    patch:
      operationId: sendAny
      requestBody:
        description: The same kite in any of three forms.
        content:
          application/xml: { schema: { $ref: '#/components/schemas/Kite' } }
          application/merge-patch+json: { schema: { $ref: '#/components/schemas/Kite' }, example: { name: Delta } }
          application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/Kite' } }
      responses: { 204: { description: Done. } }
components:
  schemas:
    Kite: { type: object, xml: { name: kite }, properties: { name: { type: string } } }
