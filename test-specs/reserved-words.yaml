# Keywords and built-in names of common languages, as the names of everything.
openapi: 3.1.0
info: { title: class, version: '1' }
paths:
  /parameters/{class}:
    get:
      operationId: import
      tags: [package]
      parameters:
        - { name: class, in: path, required: true, schema: { type: string } }
        - { name: from, in: query, schema: { type: string } }
        - { name: default, in: query, schema: { type: boolean } }
        - { name: type, in: query, schema: { type: string } }
        - { name: self, in: query, schema: { type: string } }
        - { name: this, in: header, schema: { type: string } }
      responses: { 204: { description: Done. } }
  /locals:
    post:
      operationId: delete
      tags: [index]
      description: Its parameters have the names that a generated function is likely to use itself.
      parameters:
        - { name: body, in: query, schema: { type: string } }
        - { name: headers, in: query, schema: { type: string } }
        - { name: options, in: query, schema: { type: string } }
        - { name: response, in: query, schema: { type: string } }
        - { name: url, in: query, schema: { type: string } }
      requestBody: { content: { application/json: { schema: { type: string } } } }
      responses: { 204: { description: Done. } }
  /constructor:
    get:
      operationId: constructor
      tags: [client]
      responses: { 204: { description: Done. } }
  /device:
    get:
      operationId: aux
      tags: [con]
      description: Windows has no files of these names.
      responses: { 204: { description: Done. } }
components:
  schemas:
    Keywords:
      type: object
      required: [class]
      properties:
        class: { type: string }
        func: { type: string }
        in: { type: string }
        None: { type: string }
        return: { type: string }
    BuiltIns:
      type: object
      properties:
        str: { type: string }
        list: { type: array, items: { type: string } }
        self: { type: string }
        constructor: { type: string }
        toString: { type: string }
        __proto__: { type: string }
    Values: { type: string, enum: [class, default, 'null', 'true', None, name] }
    Error: { type: object, properties: { message: { type: string } } }
    Object: { type: object, properties: { labels: { type: object, additionalProperties: { type: string } } } }
    List: { type: object, properties: { items: { type: array, items: { type: string } } } }
    Date: { type: object, properties: { at: { type: string, format: date-time } } }
    Promise: { type: object, properties: { kept: { type: boolean } } }
    Client: { type: object, properties: { client: { type: string } } }
    string: { type: string }
