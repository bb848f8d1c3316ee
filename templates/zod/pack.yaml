description: Zod 4 schemas that give JSON Schema's verdict, and infer the types of the fetch client.
variables:
  validateFormats: true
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
  - copy: runtime/formats.ts
  - copy: runtime/zod/refinements.ts
  - copy: runtime/zod/values.ts
  - copy: runtime/zod/version.ts
  - { copy: runtime/dates.ts, when: usesScalars }
  - { copy: runtime/zod/scalars.ts, when: usesScalars }
