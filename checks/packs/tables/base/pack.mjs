const JSON_TYPES = { string: ['string'], boolean: ['boolean'], number: ['number'], integer: ['number', 'bigint'] };

/** An integer that is too large for a number is written as its digits in quotes. */
const asJson = (value) => JSON.stringify(value, (key, item) => (typeof item === 'bigint' ? String(item) : item));

/** Real specs have defaults of the wrong type, and no literal is of a class. Such a value is held as anything. */
function isOfType(value, type) {
  if (!type || type.isAny) return true;
  if (value === null) return type.nullable;
  if (type.isArray || type.isTuple) return Array.isArray(value) && value.every((item) => isOfType(item, type.items));
  if (type.isMap)
    return value.constructor === Object && Object.values(value).every((one) => isOfType(one, type.values));
  if (type.isEnum && !type.enum.some((member) => member.value === value)) return false;
  if (type.isUnion || (type.type === 'integer' && !Number.isInteger(Number(value)))) return false;
  return JSON_TYPES[type.type]?.includes(typeof value) ?? false;
}

export const fields = {
  root: {
    titleAsJson: ({ api }) => asJson(api.title),
    samples({ declarations, operations }) {
      const properties = declarations.flatMap((declaration) => declaration.ownProperties);
      const parameters = operations.flatMap((operation) => operation.parameters);
      return [...properties, ...parameters].filter(({ hasDefault }) => hasDefault);
    },
  },
  value: {
    expected: (value) => asJson(value.default),
    isEmptyMap: (value) => value.expected === '{}',
    isNamed: ({ isObject, isEnum }) => isObject || isEnum,
    isTyped: (value) => value.default !== null && isOfType(value.default, value),
    /** Whether it is an enum that PHP can declare. */
    isBacked: (value) => value.isEnum && ['string', 'integer'].includes(value.type),
    /** Whether C# holds it in place, so that it needs a question mark for null. */
    isStruct: ({ isBoolean, isInteger, isNumber, isEnum }) => isBoolean || isInteger || isNumber || isEnum,
  },
};
