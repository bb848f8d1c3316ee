description: A JSON Schema file for each model, request and response, with relative references between them.
files:
  - template: schema.mustache
    each: writtenFiles
    output: '{{path}}'
