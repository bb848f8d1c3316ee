type: object
description: Seeds that a member has taken home.
required: [id, packetId, member, seeds, due]
properties:
  id: { type: integer, readOnly: true, examples: [207] }
  packetId: { type: integer, minimum: 1 }
  member: { type: string, pattern: '^M\d{4}$', description: The number on the library card., examples: [M0042] }
  seeds: { type: integer, minimum: 1, maximum: 12, examples: [6] }
  due: { type: string, format: date, readOnly: true, examples: [2031-10-15] }
