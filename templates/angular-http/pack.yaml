description: Injectable services on Angular's HttpClient.
extends: fetch
variables:
  # The address of the API's Swagger UI page, for links in comments.
  swaggerUi: ''
  servicePerOperation: false
reserved: [ApiCallOptions, ApiOptions, ApiRegistry, ApiReply, ApiServices, provideApi, provideApiBackend]
omit:
  - client.ts.mustache
  - runtime/client.ts
  - runtime/operation.ts
  - runtime/reply.ts
  - runtime/send.ts
  - runtime/shared-options.ts
files:
  - template: endpoints.ts.mustache
  - template: provide.ts.mustache
  - template: service.ts.mustache
    each: tag
    when: hasService
    output: 'services/{{fileName}}.service.ts'
  - template: operation-service.ts.mustache
    each: operation
    when: servicePerOperation
    output: 'services/{{fileName}}.service.ts'
  - { template: registry.ts.mustache, when: servicePerOperation }
  - { template: resources.ts.mustache, when: reads }
  - { copy: runtime/angular/resource.ts, when: reads }
  - copy: runtime/buffered.ts
  - copy: runtime/angular/endpoint.ts
  - copy: runtime/angular/fetch-backend.ts
  - copy: runtime/angular/form-data.ts
  - copy: runtime/angular/http.ts
  - copy: runtime/angular/replies.ts
