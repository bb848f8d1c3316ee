extensions: [py, pyi]
names: { type: pascal, member: snake, variable: snake, operation: snake, enumValue: constant, file: snake }
keywords: >-
  False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield
reservedTypes: Exception Ellipsis NotImplemented
# In a class, a field of such a name would hide the type from the annotations after it.
reservedMembers: self cls bool bytes dict float int list str tuple typing
escapes: { '\': '\\', '"': '\"', "'": "\\'", "\n": '\n', "\r": '\r', "\t": '\t' }
literals: { 'true': 'True', 'false': 'False', 'null': None, list: '[…]', map: '{…}', entry: '…: …' }
comment: { line: '# ' }
# Type checkers read these.
directives: 'type: mypy: pyright:'
encodingComments: true
docComment: { start: '"""', end: '"""', replace: { '\': '\\', '"': '\"' } }
types:
  any: { type: typing.Any, imports: [typing] }
  # Python cannot evaluate `None | None`.
  'null': { type: 'typing.Literal[None]', imports: [typing] }
  boolean: bool
  integer: int
  number: float
  string: str
  binary: bytes
  array: 'list[{{&items.targetType}}]'
  map: 'dict[str, {{&values.targetType}}]'
  nullable: '{{&baseType}} | None'
