description: Zod 4 schemas that give JSON Schema's verdict, and infer the types of the fetch client.
variables:
  # false, or the formats to leave out, as in { time: false }.
  validateFormats: true
  # Types without an index signature, so that a misspelt key does not compile. Unknown keys are still kept.
  closedTypes: false
  # Adds the spec's descriptions with .describe().
  descriptions: false
  # Fills in the defaults of optional properties and parameters.
  defaults: false
  # Lets the schemas of parameters read numbers, booleans and lists from text.
  queryText: false
  omitVersion: false
derivedModels: true
files:
  - template: index.ts.mustache
  - template: models.ts.mustache
  - template: schemas.ts.mustache
  - template: operations.ts.mustache
    each: tag
    when: ownOperations
    output: 'operations/{{fileName}}.ts'
  - copy: runtime/bytes.ts
  - copy: runtime/equality.ts
  - copy: runtime/formats.ts
  - copy: runtime/multiples.ts
  - copy: runtime/sizes.ts
  - copy: runtime/zod/deriving.ts
  - copy: runtime/zod/refinements.ts
  - copy: runtime/zod/values.ts
  - copy: runtime/zod/version.ts
  - { copy: runtime/dates.ts, when: usesScalars }
  - { copy: runtime/exact-json.ts, when: usesScalars }
  - { copy: runtime/wire-text.ts, when: usesScalars }
  - { copy: runtime/zod/query-text.ts, when: usesScalars }
  - { copy: runtime/zod/scalars.ts, when: usesScalars }
