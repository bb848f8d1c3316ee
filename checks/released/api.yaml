openapi: 3.1.0
info: { title: Lending library, version: 2.0.0 }
servers:
  - url: http://127.0.0.1:9
tags:
  - { name: items, description: What can be borrowed. }
  - { name: loans }
  - { name: shelves }
paths:
  /v1/items:
    get:
      operationId: listItems
      summary: List items
      tags: [items]
      parameters:
        - { name: pageToken, in: query, schema: { type: string } }
        - { name: pageSize, in: query, schema: { type: integer, minimum: 1, maximum: 50, default: 20 } }
        - name: condition
          in: query
          style: pipeDelimited
          explode: false
          schema: { type: array, items: { $ref: '#/components/schemas/Condition' } }
        - { name: since, in: query, schema: { type: string, format: date-time } }
      responses:
        '200':
          description: One page.
          headers:
            X-Total-Count: { schema: { type: integer }, example: 2 }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ItemPage' }
        default: { $ref: '#/components/responses/Problem' }
    post:
      operationId: addItem
      tags: [items]
      security: [{ staffKey: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Item' }
      responses:
        '201':
          description: The item as it is stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Item' }
        4XX: { $ref: '#/components/responses/Problem' }
  /v1/books:
    put:
      operationId: replaceBook
      tags: [items]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Book' }
      responses:
        '200':
          description: The book as it is stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Book' }
  /v1/items/{itemId}/cover:
    parameters:
      - { name: itemId, in: path, required: true, schema: { type: integer, format: int64 } }
    put:
      operationId: uploadCover
      tags: [items]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [image]
              properties:
                caption: { type: string }
                image: { type: string, format: binary }
      responses:
        '204': { description: Stored. }
    get:
      operationId: downloadCover
      tags: [items]
      responses:
        '200':
          description: The image.
          content:
            image/png:
              schema: { type: string, format: binary }
        '404': { $ref: '#/components/responses/Problem' }
  /v1/loans:
    post:
      operationId: borrow
      tags: [loans]
      parameters:
        - { name: Authorization, in: header, schema: { type: string } }
        - { name: X-Branch, in: header, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Loan' }
      responses:
        '201':
          description: The loan.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Loan' }
        4XX: { $ref: '#/components/responses/Problem' }
        default: { description: Something else went wrong. }
  /v1/returns:
    get:
      operationId: watchReturns
      tags: [loans]
      responses:
        '200':
          description: An event for each item that comes back.
          content:
            text/event-stream:
              schema: { type: string }
  /v1/{name=shelves/*}:
    get:
      operationId: getShelf
      tags: [shelves]
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: The shelf.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Shelf' }
webhooks:
  loanOverdue:
    post:
      operationId: loanOverdue
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                loan: { $ref: '#/components/schemas/Loan' }
                days: { type: integer }
      responses:
        '204': { description: Noted. }
components:
  securitySchemes:
    staffKey: { type: apiKey, in: header, name: X-Staff-Key }
    member: { type: http, scheme: basic }
  responses:
    Problem:
      description: A refusal.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
  schemas:
    Condition:
      type: string
      enum: [new, worn, water-damaged]
    Priority:
      type: integer
      enum: [1, 5]
      x-enum-varnames: [Normal, Urgent]
      x-enum-descriptions: [In turn., Before all others.]
    Item:
      type: object
      required: [id, kind, title]
      discriminator:
        propertyName: kind
        mapping: { book: '#/components/schemas/Book', film: '#/components/schemas/Film' }
      properties:
        id: { type: integer, format: int64, readOnly: true }
        kind: { type: string }
        title: { type: string, minLength: 1 }
        condition: { $ref: '#/components/schemas/Condition' }
        addedAt: { type: string, format: date-time }
    Book:
      allOf:
        - $ref: '#/components/schemas/Item'
        - { type: object, required: [pages], properties: { pages: { type: integer } } }
    Film:
      allOf:
        - $ref: '#/components/schemas/Item'
        - { type: object, properties: { minutes: { type: [integer, 'null'] } } }
    ItemPage:
      type: object
      required: [items]
      properties:
        items: { type: array, items: { $ref: '#/components/schemas/Item' } }
        nextPageToken: { type: string }
    Pickup:
      type: object
      required: [method, desk]
      properties:
        method: { const: pickup }
        desk: { type: integer }
    Post:
      type: object
      required: [method, address]
      properties:
        method: { const: post }
        address: { type: string }
    Delivery:
      oneOf: [{ $ref: '#/components/schemas/Pickup' }, { $ref: '#/components/schemas/Post' }]
      discriminator:
        propertyName: method
        mapping: { pickup: '#/components/schemas/Pickup', post: '#/components/schemas/Post' }
    Loan:
      type: object
      required: [itemId, pin, due, delivery]
      properties:
        itemId: { type: integer, format: int64 }
        pin: { type: string, writeOnly: true }
        due: { type: string, format: date-time, readOnly: true }
        priority: { $ref: '#/components/schemas/Priority' }
        delivery: { $ref: '#/components/schemas/Delivery' }
    Shelf:
      type: object
      required: [name]
      properties:
        name: { type: string, examples: [shelves/a1] }
        labels: { type: object, additionalProperties: { type: string } }
        below: { $ref: '#/components/schemas/Shelf' }
    Problem:
      type: object
      required: [title]
      properties:
        title: { type: string }
