extends: ../base
language: csharp
# Mono's compiler is older than `string?`. A class cannot have a second name, so aliases are spelt out.
types:
  nullable: &orNull '{{&baseType}}{{#isStruct}}?{{/isStruct}}'
  optional: *orNull
  union: object
  reference: '{{#isNamed}}{{declaration.typeName}}{{/isNamed}}{{^isNamed}}{{> alias}}{{/isNamed}}'
files:
  - template: Main.cs.mustache
