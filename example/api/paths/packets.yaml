all:
  get:
    operationId: listPackets
    tags: [packets]
    summary: List the packets on the shelves
    parameters:
      - name: season
        in: query
        description: Only what is sown in this season.
        schema:
          $ref: ../models/season.yaml
    responses:
      200:
        description: The packets.
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: ../models/packet.yaml
            example:
              - { id: 1, plant: Runner bean, variety: Painted Lady, season: spring, seeds: 24 }
              - { id: 2, plant: Tomato, variety: Black Krim, season: spring, seeds: 40 }
              - { id: 3, plant: Kale, variety: Red Russian, season: summer, seeds: 120 }
              - { id: 4, plant: Broad bean, variety: Aquadulce, season: autumn, seeds: 18 }

one:
  parameters:
    - &packetId
      name: packetId
      in: path
      required: true
      schema: { type: integer, minimum: 1 }
  get:
    operationId: getPacket
    tags: [packets]
    summary: Look at one packet
    responses:
      200:
        description: The packet.
        content:
          application/json:
            schema:
              $ref: ../models/packet.yaml
      404:
        description: There is no such packet.
        content:
          application/problem+json:
            schema:
              $ref: ../models/problem.yaml

guide:
  parameters:
    - *packetId
  get:
    operationId: downloadGuide
    tags: [packets]
    summary: Download the sowing guide of a packet
    responses:
      200:
        description: A calendar with one row for each task.
        headers:
          Content-Disposition:
            schema: { type: string }
            example: attachment; filename="sowing-guide.csv"
        content:
          text/csv:
            schema: { type: string }
            example: |
              month,task
              April,Sow indoors
              June,Plant out
              September,Let the last pods dry
