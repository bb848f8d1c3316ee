extensions: [swift]
names: { type: pascal, member: camel, variable: camel, operation: camel, enumValue: camel, file: type }
keywords: >-
  Any Self as associatedtype await break case catch class continue default defer deinit do else enum extension fallthrough
  false fileprivate for func guard if import in init inout internal is let nil operator precedencegroup private protocol
  public repeat rethrows return self static struct subscript super switch throw throws true try typealias var where while
  rawValue
reservedTypes: Array Bool Codable CodingKeys Data Date Decoder Dictionary Double Encoder Error Int Int32 Int64 Optional Protocol String Type URL
initialisms: API HTML HTTP ID JSON URL UUID XML
escapes: { '\': '\\', '"': '\"', "\n": '\n', "\r": '\r', "\t": '\t', '*/': '*\u{2f}', '/*': '\u{2f}\u{2a}' }
controlEscape: '\u{XXXX}'
literals: { 'null': nil, list: '[…]', map: '[…]', emptyMap: '[:]', entry: '…: …' }
docComment: { line: '/// ' }
types:
  any: Any
  boolean: Bool
  integer: Int
  integer/int64: Int64
  integer/uint64: UInt64
  number: Double
  string: String
  binary: { type: Data, imports: [Foundation] }
  array: '[{{&items.targetType}}]'
  map: '[String: {{&values.targetType}}]'
  nullable: '{{&baseType}}?'
  optional: '{{&baseType}}?'
