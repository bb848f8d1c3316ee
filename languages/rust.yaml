extensions: [rs]
names: { type: pascal, member: snake, variable: snake, operation: snake, enumValue: pascal, file: snake }
keywords: >-
  Self abstract as async await become box break const continue crate do dyn else enum extern false final fn for gen if impl
  in let loop macro match mod move mut override priv pub ref return self static struct super trait true try type typeof
  unsafe unsized use virtual where while yield
reservedTypes: Box Clone Debug Default Err HashMap None Ok Option Result Some String Vec
escapes: { '\': '\\', '"': '\"', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\u{2f}', '/*': '\u{2f}\u{2a}' }
controlEscape: '\u{XXXX}'
literals:
  {
    'null': None,
    list: 'vec![…]',
    map: 'std::collections::HashMap::from([…])',
    entry: '(…, …)',
    nullableItem: 'Some(…)',
  }
numbers: { number: … }
docComment: { line: '/// ' }
types:
  any: 'serde_json::Value'
  boolean: bool
  integer: i64
  integer/int32: i32
  integer/uint64: u64
  number: f64
  string: String
  binary: Vec<u8>
  array: 'Vec<{{&items.targetType}}>'
  map: { type: 'HashMap<String, {{&values.targetType}}>', imports: ['std::collections::HashMap'] }
  cycle: 'Box<{{&baseType}}>'
  nullable: 'Option<{{&baseType}}>'
  optional: 'Option<{{&baseType}}>'
