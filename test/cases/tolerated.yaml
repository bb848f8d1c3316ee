# Flaws with one clear meaning. Each is refused by `validate`, and generates by default as it was meant.
# `form` is the start of its row in the table. `schema` is judged by Ajv, and `line` is what the fetch client sends.

- form: An empty list
  body: {type: object, properties: {a: {type: array, items: []}, b: {type: object, properties: [], required: []}, c: []}, description: null}
  op: {parameters: {}}
  schema: {accepts: [{a: [1], b: {}, c: 1}], rejects: [{a: 1}]}
- form: An empty list
  version: '2.0'
  op: {responses: {200: {description: ok, headers: []}}}
  top: {securityDefinitions: [], host: null}

- form: '`[]` as a member'
  body: {type: object, properties: {a: {anyOf: [{type: string}, []]}, b: {allOf: [[], {type: string}]}, c: {oneOf: [[]]}}}
  schema: {accepts: [{a: 1, b: x, c: 1}], rejects: [{b: 1}]}
- form: '`[]` as a member'
  version: 3.1.0
  body: {type: array, prefixItems: [[], {type: string}, {anyOf: [[], {type: string}]}]}
  schema: {accepts: [[1, x, 1]], rejects: [[x, 1]]}
- form: '`[]` as a member'
  version: '2.0'
  body: {type: object, properties: {a: {anyOf: [{type: string}, []]}, b: {allOf: [[], {type: string}]}}}
  schema: {accepts: [{a: 1, b: x}], rejects: [{b: 1}]}

- form: '`exclusiveMinimum`'
  body: {type: integer, exclusiveMinimum: 0, exclusiveMaximum: 5, maximum: 3}
  schema: {accepts: [1, 3], rejects: [0, 4]}
- form: '`exclusiveMinimum`'
  version: '2.0'
  body: {type: integer, exclusiveMinimum: 0, minimum: -3, exclusiveMaximum: 5, maximum: 3}
  schema: {accepts: [1, 3], rejects: [0, 4]}
- form: '`exclusiveMinimum`'
  version: 3.1.0
  body: {type: integer, minimum: 0, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false}
  schema: {accepts: [1, 2], rejects: [0]}

- form: A list of `items`
  body: {type: array, items: [{type: number, exclusiveMinimum: 0}, {const: a}], minItems: 2, additionalItems: false}
  schema: {accepts: [[1, a]], rejects: [[a, 1], [0, a], [1, b], [1, a, 2]]}
- form: A list of `items`
  version: 3.1.0
  body: {type: array, items: [{type: number}]}
  schema: {accepts: [[1, a]], rejects: [[a]]}

- form: A list of types
  body: {properties: {a: {type: [string, integer, 'null']}, b: {type: 'null'}, c: {type: file}}}
  schema: {accepts: [{a: a, b: null, c: x}, {a: 1}, {a: null}], rejects: [{a: true}, {b: 1}, {c: 1}]}

- form: Another version's keyword
  body:
    definitions: {Count: {type: integer}}
    properties: {a: {const: 1}, b: {$ref: '#/paths/~1x/post/requestBody/content/application~1json/schema/definitions/Count'}}
    patternProperties: {'^x': {type: string}}
    dependencies: {a: [b], c: {required: [d]}}
  schema: {accepts: [{a: 1, b: 2, x: s}], rejects: [{a: 2, b: 2}, {b: s}, {x: 1}, {a: 1}, {c: 1}]}
- form: Another version's keyword
  version: '2.0'
  body: {oneOf: [{const: a}, {type: integer, nullable: true}, {type: array, prefixItems: [{type: string}], items: false}]}
  schema: {accepts: [a, 1, null, [s]], rejects: [b, [1], [s, s]]}

- form: '`true` or `false` as a schema'
  version: '2.0'
  body: {properties: {a: true, b: false}}
  schema: {accepts: [{a: 1}], rejects: [{b: 1}]}

- form: '`required: true`'
  body: {required: [c], properties: {a: {type: string, required: true}, b: {required: false}}}
  schema: {accepts: [{a: s, c: 1}], rejects: [{c: 1}, {a: s}]}

- form: A schema's `examples`
  version: 3.1.0
  body: {type: string, examples: {first: {value: kite}}}
  contains: '"examples":["kite"]'

- form: A `discriminator`
  body: {type: object, discriminator: kind}
  contains: '"discriminator":"kind"'

- form: A later version's field
  version: 3.1.0
  op: {responses: {200: {description: ok, content: {application/jsonl: {itemSchema: {type: integer}}}}}}
  contains: '{"type":"array","items":{"type":"integer"}}'

- form: '`example`, `schema`'
  version: '2.0'
  op: {parameters: [{name: a, in: query, type: integer, example: 7}, {name: b, in: query, schema: {type: array, items: {type: string}}}]}
  call: {b: [x, y]}
  line: /x?b=x&b=y
  template: ['{{#operations}}{{#parameters}}{{example}} {{type}};{{/parameters}}{{/operations}}', '7 integer;["string"] array;']

- form: A 2.0 parameter of type
  version: '2.0'
  op: {parameters: [{name: filter, in: query, type: object, properties: {size: {type: integer}}}]}
  call: {filter: {size: 2, colour: red}}
  line: /x?size=2&colour=red
  template: ['{{#operations}}{{#parameters}}{{&tsType}}{{/parameters}}{{/operations}}', '{ size?: number }']

- form: A parameter or a header without
  version: '2.0'
  op: {parameters: [{name: q, in: query}]}
  call: {q: a b}
  line: /x?q=a%20b
- form: A parameter or a header without
  op: {parameters: [{name: q, in: query}]}
  call: {q: 1}
  line: /x?q=1

- form: '`type` and other schema keywords'
  op: {parameters: [{name: a, in: query, type: array, items: {type: integer}, collectionFormat: pipes}]}
  call: {a: [1, 2]}
  line: /x?a=1%7C2
  template: ['{{#operations}}{{#parameters}}{{&tsType}}{{/parameters}}{{/operations}}', 'number[]']

- form: '`schema` directly'
  op: {responses: {200: {description: ok, schema: {type: integer}}}}
  contains: '"200":{"type":"integer"}'

- form: '`host`, `basePath`'
  top: {host: kites.test, basePath: /v1, schemes: [http]}
  template: ['{{api.baseUrl}}', 'http://kites.test/v1']

- form: '`definitions` at the top'
  body: {$ref: '#/definitions/Count'}
  top: {definitions: {Count: {type: integer, exclusiveMinimum: 0}}}
  schema: {accepts: [1], rejects: [0, a]}

- form: A `host` with a scheme
  version: '2.0'
  top: {host: 'http://kites.test:81/api', basePath: v1}
  template: ['{{api.baseUrl}}', 'http://kites.test:81/api/v1']

- form: A version without
  version: '3.0'

- form: A range of statuses
  op: {responses: {2xx: {description: ok}}}
  template: ['{{#operations}}{{#responses}}{{status}}{{/responses}}{{/operations}}', 2XX]

- form: A number or a flag
  body: {type: string, maxLength: '2', description: 7}
  schema: {accepts: [ab], rejects: [abc]}

- form: A response without
  op: {responses: {200: {content: {application/json: {schema: {type: integer}}}}}}
  item: {put: {}, delete: {responses: {}}}
  contains: '"200":{"type":"integer"}'

- form: An item twice
  body: {type: object, required: [n, n]}
  schema: {accepts: [{n: 1}], rejects: [{}]}
- form: An item twice
  op: {parameters: [{name: q, in: query, schema: {type: string}}, {name: q, in: query, schema: {type: string}}]}
  call: {q: a}
  line: /x?q=a

- form: '`bearerFormat`'
  top: {components: {securitySchemes: {token: {type: http, scheme: basic, bearerFormat: JWT}}}}
  template: ['{{#securitySchemes}}{{scheme}} {{bearerFormat}}{{/securitySchemes}}', 'basic ']

- form: A field where
  body: {type: string, name: kite, originalRef: Kite, $id: 'urn:kite'}
  top: {components: {securitySchemes: {token: {type: http, scheme: basic, in: header}}}}
  contains: '"request":{"type":"string"}'
  template: ['{{#securitySchemes}}{{scheme}}{{/securitySchemes}}', basic]
- form: A field where
  version: 3.1.0
  path: /x/{a}
  op: {parameters: [{name: a, in: path, required: true, allowEmptyValue: true, style: form, example: a, examples: {}, schema: {type: string}}]}
  top: {components: {securitySchemes: {token: {type: http, scheme: basic, bearerFormat: JWT}, key: {type: apiKey, in: header, name: k, scheme: bearer}}}}
  call: {a: b}
  line: /x/b

- form: A path parameter that is not
  path: /x/{a}/{b}
  op: {parameters: [{name: a, in: path, schema: {type: string}}, {name: b, in: path, required: false, schema: {type: string}}]}
  template: ['{{#operations}}{{#parameters}}{{required}} {{/parameters}}{{/operations}}', 'true true ']

- form: A path parameter that the path lacks
  op: {parameters: [{name: id, in: path, required: true, schema: {type: string}}]}
  call: {}
  line: /x

- form: A path variable that nothing
  path: /x/{id}
  call: {id: a/b}
  line: /x/a%2Fb
  template: ['{{#operations}}{{#parameters}}{{name}} {{required}} {{tsType}}{{/parameters}}{{/operations}}', id true string]

- form: A path such as
  version: '2.0'
  path: /x/{id}{?page,size}{&sort*}
  op: {parameters: [{name: id, in: path, required: true, type: integer}, {name: page, in: query, type: integer}]}
  call: {id: 1, page: 2, sort: up}
  line: /x/1?page=2&sort=up
- form: A path such as
  path: /v1/{name=racks/*/jars/*}:open
  op: {parameters: [{name: name, in: path, required: true, schema: {type: string}}]}
  call: {name: racks/a b/jars/c?}
  line: /v1/racks/a%20b/jars/c%3F:open
- form: A path such as
  path: /{name=racks/*}
  call: {name: racks/%2e%2e}
  line: /racks/%252e%252e
  refuses: [{name: racks/../admin}, {name: ..}, {name: racks/.}, {name: /elsewhere.test}, {name: ''}]
- form: A path such as
  path: /x/{id:[0-9]{3}}/{+file}
  call: {id: 123, file: a/b.txt}
  line: /x/123/a/b.txt
- form: A path such as
  path: /x/:id
  op: {parameters: [{name: id, in: path, required: true, schema: {type: string}}]}
  call: {id: a}
  line: /x/a
