extensions: [cs]
names: { type: pascal, member: pascal, variable: camel, operation: pascal, enumValue: pascal, file: type }
keywords: >-
  abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
  namespace new null object operator out override params private protected public readonly ref return sbyte sealed short
  sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual
  void volatile while await
reservedTypes: System Task
reservedMembers: Clone Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString
membersDifferFromType: true
escapes: { '\': '\\', '"': '\"', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\u002f' }
literals:
  {
    list: 'new System.Collections.Generic.List<TYPE> { … }',
    map: 'new System.Collections.Generic.Dictionary<string, TYPE> { … }',
    entry: '[…] = …',
    anyType: object,
    enumItem: ….…,
    lowestLong: long.MinValue,
    unsignedLong: …UL,
    bigInteger: 'System.Numerics.BigInteger.Parse("…")',
  }
numbers: { integer: …L, integer/int32: …, integer/uint64: …UL, number: … }
docComment: { line: '/// ', replace: { '&': '&amp;', '<': '&lt;', '>': '&gt;' } }
types:
  any: object
  boolean: bool
  integer: long
  integer/int32: int
  integer/uint64: ulong
  number: double
  string: string
  binary: 'byte[]'
  array: { type: 'List<{{&items.targetType}}>', imports: [System.Collections.Generic] }
  map: { type: 'Dictionary<string, {{&values.targetType}}>', imports: [System.Collections.Generic] }
  nullable: '{{&baseType}}?'
  optional: '{{&baseType}}?'
