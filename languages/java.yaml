extensions: [java]
names: { type: pascal, member: camel, variable: camel, operation: camel, enumValue: constant, file: type }
keywords: >-
  abstract assert boolean break byte case catch char class const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected
  public return short static strictfp super switch synchronized this throw throws transient true try void volatile while
reservedTypes: Boolean Class Deprecated Double Enum Float Integer List Long Map Object Override Record String Void
# A record may have no component that is named like a method of Object.
reservedMembers: clone finalize getClass hashCode java notify notifyAll toString wait yield
# Java reads \uXXXX before all else, so that of a line break or a quote would end the string.
escapes: { '\': '\\', '"': '\"', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\057' }
controlEscape: '\OOO'
# Map.of() and asList(null) would throw on a null.
literals:
  {
    list: 'java.util.Arrays.asList(…)',
    listOfNull: 'java.util.Collections.singletonList(null)',
    map: 'new java.util.LinkedHashMap<>() {{ … }}',
    emptyMap: 'new java.util.LinkedHashMap<>()',
    entry: 'put(…, …);',
    entrySeparator: ' ',
    long: …L,
    bigInteger: 'new java.math.BigInteger("…")',
  }
numbers: { integer: …L, integer/int32: …, integer/uint64: 'new java.math.BigInteger("…")', number: … }
comment: { line: '// ', replace: { '\': '\\' } }
docComment:
  {
    start: '/**',
    line: ' * ',
    end: ' */',
    replace: { '*/': '*&#47;', '\': '&#92;', '&': '&amp;', '<': '&lt;', '>': '&gt;', '@': '&#64;' },
  }
types:
  any: Object
  boolean: Boolean
  integer: Long
  integer/int32: Integer
  integer/uint64: java.math.BigInteger
  number: Double
  string: String
  binary: 'byte[]'
  array: { type: 'List<{{&items.targetType}}>', imports: [java.util.List] }
  map: { type: 'Map<String, {{&values.targetType}}>', imports: [java.util.Map] }
