extensions: [go]
# A file named with `_test` or `_linux` at its end would be left out of the build.
names: { type: pascal, member: pascal, variable: camel, operation: pascal, enumValue: pascal, file: flat }
keywords: >-
  break case chan const continue default defer else fallthrough for func go goto if import interface map package range
  return select struct switch type var
reservedMembers: any append bool byte error false float64 int int64 len make new nil string true MarshalJSON UnmarshalJSON
initialisms: ACL API CPU DNS HTML HTTP HTTPS ID IP JSON SQL SSH TCP TLS TTL UDP UI URI URL UUID XML
# A struct tag is a string in double quotes inside backticks.
escapes: { '\': '\\', '"': '\"', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\x2f', '`': '\x60' }
literals:
  {
    'null': nil,
    list: '[]TYPE{…}',
    map: 'map[string]TYPE{…}',
    entry: '…: …',
    anyType: any,
    nullableItem: '&[]TYPE{…}[0]',
    unsignedLong: 'uint64(…)',
  }
numbers: { integer/uint64: …, number: … }
directives: +build
types:
  any: any
  boolean: bool
  integer: int64
  integer/int32: int32
  integer/uint64: uint64
  number: float64
  string: string
  binary: '[]byte'
  array: '[]{{&items.targetType}}'
  map: 'map[string]{{&values.targetType}}'
  nullable: '{{^isAny}}*{{/isAny}}{{&baseType}}'
  optional: '{{^isAny}}*{{/isAny}}{{&baseType}}'
