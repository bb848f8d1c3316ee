extensions: [kt, kts]
names: { type: pascal, member: camel, variable: camel, operation: camel, enumValue: constant, file: type }
keywords: >-
  as break class continue do else false for fun if in interface is null object package return super this throw true try
  typealias typeof val var when while
reservedTypes: Any Array Boolean ByteArray Double Enum Float Int List Long Map Nothing String Unit
# Block comments nest, so their start is as harmful as their end.
escapes: { '\': '\\', '"': '\"', $: '\$', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\u002f', '/*': '\u002f\u002a' }
literals:
  {
    list: 'listOf(…)',
    map: 'mapOf(…)',
    entry: '… to …',
    long: …L,
    lowestLong: Long.MIN_VALUE,
    unsignedLong: …uL,
    bigInteger: 'java.math.BigInteger("…")',
  }
numbers: { integer: …L, integer/int32: …, integer/uint64: …uL, number: … }
docComment: { start: '/**', line: ' * ', end: ' */', replace: { '*/': '*&#47;', '/*': '&#47;&#42;' } }
types:
  any: Any?
  boolean: Boolean
  integer: Long
  integer/int32: Int
  integer/uint64: ULong
  number: Double
  string: String
  binary: ByteArray
  array: 'List<{{&items.targetType}}>'
  map: 'Map<String, {{&values.targetType}}>'
  nullable: '{{&baseType}}{{#baseType != "Any?"}}?{{/baseType != "Any?"}}'
  optional: '{{&baseType}}{{#baseType != "Any?"}}?{{/baseType != "Any?"}}'
