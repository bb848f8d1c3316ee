post:
  operationId: borrowSeeds
  tags: [loans]
  summary: Take some seeds home
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ../models/loan.yaml
  responses:
    201:
      description: The loan, with its number and the day it is due.
      content:
        application/json:
          schema:
            $ref: ../models/loan.yaml
    422:
      description: The packet does not hold that many seeds.
      content:
        application/problem+json:
          schema:
            $ref: ../models/problem.yaml
