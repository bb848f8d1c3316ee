/** What `init` writes into a project that has no spec yet, so that the next commands have something to work on. */
export const STARTER_SPEC = `openapi: 3.1.0
info:
  title: Seed library
  version: 1.0.0
servers:
  - url: http://127.0.0.1:4010
paths:
  /packets:
    get:
      operationId: listPackets
      tags: [packets]
      parameters:
        - name: plant
          in: query
          schema: { type: string }
      responses:
        '200':
          description: The packets on the shelves.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: '#/components/schemas/Packet' }
  /packets/{packetId}:
    get:
      operationId: getPacket
      tags: [packets]
      parameters:
        - name: packetId
          in: path
          required: true
          schema: { type: integer }
      responses:
        '200':
          description: The packet.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Packet' }
              example: { id: 1, plant: Runner bean, seeds: 24 }
        '404':
          description: There is no such packet.
components:
  schemas:
    Packet:
      type: object
      required: [id, plant, seeds]
      properties:
        id: { type: integer }
        plant: { type: string, examples: [Sweet pea] }
        seeds: { type: integer, minimum: 0 }
`;
