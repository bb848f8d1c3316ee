description: JSONSchemas, and an example of each body that it has a schema for.
files:
  - template: bodies.json.mustache
