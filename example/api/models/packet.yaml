type: object
description: Seeds of one variety from one harvest.
required: [id, plant, season, seeds]
properties:
  id: { type: integer, readOnly: true }
  plant: { type: string, examples: [Runner bean] }
  variety: { type: string, examples: [Painted Lady] }
  season:
    $ref: season.yaml
  seeds: { type: integer, minimum: 0, description: How many are left. }
  grownFrom:
    $ref: packet.yaml
    description: The packet that the parent plant came from.
