# Several successes, ranges and defaults, only errors, headers, text, events and pages.
openapi: 3.1.0
info: { title: Responses, version: '1' }
paths:
  /successes:
    put:
      operationId: severalSuccesses
      responses:
        200:
          description: Changed.
          content: { application/json: { schema: { $ref: '#/components/schemas/Kite' } } }
        202:
          description: Queued.
          headers:
            Retry-After: { required: true, description: In seconds., schema: { type: integer } }
          content: { application/json: { schema: { type: object, properties: { job: { type: string } } } } }
        204: { description: Nothing to do. }
  /ranges:
    get:
      operationId: ranges
      responses:
        2XX:
          description: Any success.
          content:
            {
              application/json: { schema: { $ref: '#/components/schemas/Kite' } },
              text/csv: { schema: { type: string } },
            }
        404: { $ref: '#/components/responses/Problem' }
        5XX: { description: Broken. }
        default: { $ref: '#/components/responses/Problem' }
  /no-success:
    get:
      operationId: noSuccess
      responses:
        302: { description: Moved., headers: { Location: { schema: { type: string } } } }
        404: { $ref: '#/components/responses/Problem' }
  /text:
    get:
      operationId: text
      responses: { 200: { description: Text., content: { text/plain: { schema: { type: string } } } } }
  /events:
    get:
      operationId: events
      responses: { 200: { description: Events., content: { text/event-stream: { schema: { type: string } } } } }
  /pages:
    get:
      operationId: pages
      parameters:
        - { name: cursor, in: query, schema: { type: string } }
      responses:
        200:
          description: One page.
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: { type: array, items: { $ref: '#/components/schemas/Kite' } }
                  nextCursor: { type: string }
components:
  responses:
    Problem:
      description: What went wrong.
      content: { application/problem+json: { schema: { type: object, properties: { title: { type: string } } } } }
  schemas:
    Kite: { type: object, properties: { name: { type: string } } }
