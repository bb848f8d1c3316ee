extends: ../base
language: kotlin
types:
  union: Any?
  enum: '{{&underlyingType}}'
  reference: '{{#isObject}}{{declaration.typeName}}{{/isObject}}{{^isObject}}{{> alias}}{{/isObject}}'
files:
  - template: Main.kt.mustache
