# Every kind of security scheme, required alone, together, as alternatives, optionally and not at all.
openapi: 3.1.0
info: { title: Security, version: '1' }
servers: [{ url: 'https://kites.invalid' }]
security: [{ bearer: [] }]
paths:
  /inherited:
    get:
      operationId: inherited
      responses: { 204: { description: Done. } }
  /public:
    get:
      operationId: none
      security: []
      responses: { 204: { description: Done. } }
  /optional:
    get:
      operationId: optional
      security: [{}, { basic: [] }]
      responses: { 204: { description: Done. } }
  /together:
    get:
      operationId: together
      security: [{ header-key: [], query_key: [], cookie.key: [] }]
      responses: { 204: { description: Done. } }
  /either:
    get:
      operationId: alternatives
      security: [{ oauth: ['kites:read'] }, { openId: [] }, { certificate: [] }]
      responses: { 204: { description: Done. } }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer, bearerFormat: JWT, description: From the sign-in page. }
    basic: { type: http, scheme: basic }
    header-key: { type: apiKey, in: header, name: X-Key }
    query_key: { type: apiKey, in: query, name: key }
    cookie.key: { type: apiKey, in: cookie, name: key }
    openId: { type: openIdConnect, openIdConnectUrl: 'https://kites.invalid/openid' }
    certificate: { type: mutualTLS }
    oauth:
      type: oauth2
      flows:
        clientCredentials: { tokenUrl: 'https://kites.invalid/token', scopes: { 'kites:read': Look at kites. } }
