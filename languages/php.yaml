extensions: [php]
names: { type: pascal, member: camel, variable: camel, operation: camel, enumValue: pascal, file: type }
# A variable, a property and a method may have any other name.
keywords: this Class
reservedTypes: >-
  Abstract And Array As Bool Break Callable Case Catch Clone Const Continue Declare Default Die Do Echo Else Elseif Empty
  Enddeclare Endfor Endforeach Endif Endswitch Endwhile Enum Eval Exit Extends False Final Finally Float Fn For Foreach
  Function Global Goto If Implements Include Instanceof Insteadof Int Interface Isset Iterable List Match Mixed Namespace
  Never New Null Object Or Parent Print Private Protected Public Readonly Require Return Self Static String Switch Throw
  Trait True Try Unset Use Var Void While Xor Yield
operationsIgnoreCase: true
escapes: { '\': '\\', '"': '\"', $: '\$', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\x2f', '?>': '?\x3e' }
controlEscape: '\u{XXXX}'
# Beyond its int, PHP would round to a float. Its JSON_BIGINT_AS_STRING gives a string too.
literals: { list: '[…]', map: '[…]', entry: '… => …', lowestLong: '\PHP_INT_MIN', bigInteger: '"…"' }
# All the cases of an enum have one type.
numbers: { integer/uint64/enum: '"…"' }
comment: { line: '// ', replace: { '?>': '? >' } }
docComment: { start: '/**', line: ' * ', end: ' */', replace: { '*/': '*&#47;' } }
types:
  any: mixed
  boolean: bool
  integer: int
  integer/uint64: '{{^isEnum}}int|{{/isEnum}}string'
  number: float
  string: string
  array: array
  map: array
  # Neither mixed nor a union may have a question mark.
  nullable: &orNull '{{#baseType == "int|string"}}null|{{/baseType == "int|string"}}{{#baseType != "int|string"}}{{#baseType != "mixed"}}?{{/baseType != "mixed"}}{{/baseType != "int|string"}}{{&baseType}}'
  optional: *orNull
