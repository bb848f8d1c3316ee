extends: ../base
language: php
types:
  union: mixed
  reference: '{{#isObject}}{{declaration.typeName}}{{/isObject}}{{^isObject}}{{&underlyingType}}{{/isObject}}'
  enum: '{{&underlyingType}}'
files:
  - template: main.php.mustache
