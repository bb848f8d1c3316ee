extensions: [rb, rbs]
names: { type: pascal, member: snake, variable: snake, operation: snake, enumValue: constant, file: snake }
keywords: >-
  BEGIN END alias and begin break case class def defined do else elsif end ensure false for if in module next nil not or
  redo rescue retry return self super then true undef unless until when while yield
reservedTypes: Array Class Comparable Data Date File Float Hash Integer Kernel Method Module Object Range String Struct Symbol Time
reservedMembers: clone display dup freeze hash initialize inspect method methods object_id send to_h to_s
# Between two -*- a directive may stand anywhere in a comment.
escapes: { '\': '\\', '"': '\"', '#': '\#', '-*': '-\x2a', "\n": '\n', "\r": '\r', "\t": '\t' }
literals: { 'null': nil, list: '[…]', map: '{ … }', entry: '… => …' }
numbers: { number: … }
comment: { line: '# ', replace: { '-*': '-\*' } }
directives: 'frozen_string_literal: shareable_constant_value: warn_indent: warn_past_scope:'
encodingComments: true
# As in RBS signatures.
types:
  any: untyped
  boolean: bool
  integer: Integer
  number: Float
  string: String
  array: 'Array[{{&items.targetType}}]'
  map: 'Hash[String, {{&values.targetType}}]'
  nullable: '{{&baseType}}?'
  optional: '{{&baseType}}?'
