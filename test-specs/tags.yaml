# Operations with several tags, with none and with an undeclared one, and a tag without operations.
openapi: 3.1.0
info:
  title: Tags
  version: '1'
  summary: All that describes an API.
  contact: { name: Kite shop, email: shop@kites.invalid, url: 'https://kites.invalid' }
  license: { name: MIT, identifier: MIT }
externalDocs: { url: 'https://kites.invalid/docs' }
tags:
  - { name: kites, description: All about kites., externalDocs: { url: 'https://kites.invalid/docs/kites' } }
  - { name: shop }
  - { name: unused }
paths:
  /several:
    get:
      operationId: severalTags
      tags: [kites, shop]
      externalDocs: { url: 'https://kites.invalid/docs/several' }
      responses: { 204: { description: Done. } }
  /undeclared:
    get:
      operationId: undeclaredTag
      tags: [lines]
      responses: { 204: { description: Done. } }
  /none:
    get:
      operationId: noTag
      responses: { 204: { description: Done. } }
