extends: ../base
language: java
types:
  union: Object
  enum: '{{&underlyingType}}'
  reference: '{{#isObject}}{{declaration.typeName}}{{/isObject}}{{^isObject}}{{> alias}}{{/isObject}}'
files:
  - template: Main.java.mustache
