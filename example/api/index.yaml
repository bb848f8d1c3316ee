openapi: 3.1.0
info:
  title: Seed Library
  version: 1.0.0
  description: Borrow seeds in spring, and bring new ones back in autumn.
servers:
  - url: /v1
tags:
  - name: packets
    description: The seed packets on the shelves.
  - name: loans
    description: Who has taken what home.
paths:
  /packets:
    $ref: paths/packets.yaml#/all
  /packets/{packetId}:
    $ref: paths/packets.yaml#/one
  /packets/{packetId}/guide:
    $ref: paths/packets.yaml#/guide
  /loans:
    $ref: paths/loans.yaml
components:
  schemas:
    Packet:
      $ref: models/packet.yaml
    Loan:
      $ref: models/loan.yaml
    Problem:
      $ref: models/problem.yaml
