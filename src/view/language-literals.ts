// JSON values as literals of a language that a table describes.
import { stringify } from '../json/stringify.js';
import { isObject } from '../json/value.js';
import type { Language } from '../naming/language.js';
import type { TypeForm } from './context.js';
import type { ValueView } from './types.js';

/** The view of a value, as far as it is known. It decides how numbers, lists and maps are written. */
export type LiteralType = Partial<ValueView>;

const LOWEST_LONG = -(2n ** 63n);
const WHOLE = /^-?\d+$/;

/** Puts the texts in the places of the `…` in a form such as `listOf(…)`. */
const fill = (form: string, ...texts: string[]): string => form.replace(/…/g, () => texts.shift() ?? '');

/** Whether the type for a format can hold an integer. Any format but these two is taken for 64 bits with a sign. */
function isInRange(integer: bigint, format?: string): boolean {
  if (format === 'uint64') return BigInt.asUintN(64, integer) === integer;
  return BigInt.asIntN(format === 'int32' ? 32 : 64, integer) === integer;
}

function integerIn(value: unknown): bigint | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const digits = stringify(value);
  return WHOLE.test(digits) ? BigInt(digits) : undefined;
}

/** The one type of a list's items. A tuple has none. */
const itemTypeOf = ({ items, tupleItems }: LiteralType): LiteralType | undefined =>
  tupleItems?.length ? undefined : items;

/** The one type of a map's values. An object with properties has none. */
function valueTypeOf({ values, patterns = [], properties }: LiteralType): LiteralType | undefined {
  const all = [values, ...patterns.map(({ value }) => value)].filter((one) => one !== undefined);
  return all.length === 1 && !properties?.length ? all[0] : undefined;
}

/** Whether a value's literal is of the type. Only the pack knows how an object or a union is constructed. */
function fits(value: unknown, type: LiteralType | undefined): boolean {
  if (!type || type.isAny) return true;
  if (value === null) return type.nullable === true;
  if (type.isEnum) return typeof value !== 'object' && type.enum!.some((member) => member.value === value);
  if (type.isArray || type.isTuple) return Array.isArray(value) && value.every((item) => fits(item, itemTypeOf(type)));
  if (type.isMap) return isObject(value) && Object.values(value).every((one) => fits(one, valueTypeOf(type)));
  if (type.isBoolean) return typeof value === 'boolean';
  if (type.isNumber) return typeof value === 'number' || typeof value === 'bigint';
  // A snippet may give a format a type such as DateTime, which takes no string.
  if (type.isString) return typeof value === 'string' && (!type.format || /str/i.test(type.underlyingType ?? ''));
  const integer = integerIn(value);
  return type.isInteger === true && integer !== undefined && isInRange(integer, type.format);
}

export class Literals {
  readonly #forms: Language['literals'];
  readonly #numbers: Language['numbers'];
  readonly #string: (text: string) => string;

  constructor({ literals, numbers }: Language, string: (text: string) => string) {
    this.#forms = literals;
    this.#numbers = numbers;
    this.#string = string;
  }

  write(value: unknown, type: LiteralType = {}): string {
    if (typeof value === 'string') return this.#string(value);
    if (typeof value === 'boolean') return this.#forms[`${value}`];
    if (value === null || value === undefined) return this.#forms.null;
    if (typeof value !== 'object') return this.#number(value, type);
    return Array.isArray(value) ? this.#list(value, type) : this.#map(value, type);
  }

  #list(list: unknown[], type: LiteralType): string {
    const { list: form, listOfNull, separator } = this.#forms;
    if (listOfNull && list.length === 1 && list[0] === null) return listOfNull;
    const shared = this.#sharedType(list, itemTypeOf(type));
    const items = list.map((item, index) =>
      shared ? this.#typedItem(item, shared, form) : this.#looseItem(item, type.tupleItems?.[index] ?? type.items),
    );
    return fill(this.#withType(form, shared), items.join(separator));
  }

  #map(map: object, type: LiteralType): string {
    const { map: form, emptyMap, entry, entrySeparator, separator } = this.#forms;
    const shared = this.#sharedType(Object.values(map), valueTypeOf(type));
    const entries = Object.entries(map).map(([key, field]) => {
      const ownType = type.properties?.find(({ name }) => name === key) ?? type.values;
      const literal = shared ? this.#typedItem(field, shared, form) : this.#looseItem(field, ownType);
      return fill(entry, this.#string(key), literal);
    });
    if (!entries.length && emptyMap) return this.#withType(emptyMap, shared);
    return fill(this.#withType(form, shared), entries.join(entrySeparator ?? separator));
  }

  /** The type of the items, if the language needs it and all of them can be written in it. */
  #sharedType(items: unknown[], type: LiteralType | undefined): LiteralType | undefined {
    if (!this.#forms.anyType && !this.#forms.nullableItem) return undefined;
    return items.every((item) => fits(item, type)) ? type : undefined;
  }

  /** Puts the type in the place of `TYPE`, in a language whose lists and maps name the type of their items. */
  #withType(form: string, type: LiteralType | undefined, field: TypeForm = 'targetType'): string {
    const { anyType } = this.#forms;
    return anyType ? form.replaceAll('TYPE', () => type?.[field] ?? anyType) : form;
  }

  /** An item of a list or a map whose items are all of `type`. `outerForm` is the form of that list or map. */
  #typedItem(item: unknown, type: LiteralType, outerForm: string): string {
    if (type.isAny) return this.#looseItem(item, type);
    const { anyType, enumItem, nullableItem } = this.#forms;
    const literal = this.write(item, type);
    // A pack that has replaced the form with one without `TYPE` has a list of anything.
    if (item === null || (anyType && !outerForm.includes('TYPE'))) return literal;
    if (enumItem && type.isEnum && type.baseType === type.declaration?.typeName) {
      const member = type.enum!.find(({ value }) => value === item)!;
      return fill(enumItem, type.baseType!, member.identifier);
    }
    if (!nullableItem || !type.nullable) return literal;
    return fill(this.#withType(nullableItem, type, 'baseType'), literal);
  }

  /** An item that gets no type from the list or map around it, so that a large integer has to name its own. */
  #looseItem(item: unknown, type: LiteralType | undefined): string {
    const integer = integerIn(item);
    const isLarge = integer !== undefined && !isInRange(integer) && type?.type !== 'number';
    return this.write(item, isLarge ? {} : type);
  }

  #number(value: unknown, type: LiteralType): string {
    const digits = stringify(value);
    const integer = integerIn(value);
    const form = this.#formFor(type);
    if (form && type.type === 'number') return fill(form, integer === undefined ? digits : `${digits}.0`);
    if (integer === undefined) return digits;

    const { long, lowestLong, unsignedLong, bigInteger } = this.#forms;
    // A minus is an operator, and the digits after this one are one too many for 64 bits.
    if (lowestLong && integer === LOWEST_LONG) return lowestLong;
    if (form && isInRange(integer, type.format)) return fill(form, digits);
    if (Math.abs(Number(integer)) < 2 ** 31) return digits;
    if (isInRange(integer) || type.type === 'number') return fill(long ?? '…', digits);
    const unsigned = isInRange(integer, 'uint64') ? unsignedLong : undefined;
    return fill(unsigned ?? bigInteger ?? form ?? long ?? '…', digits);
  }

  #formFor({ type, format, isEnum }: LiteralType): string | undefined {
    const numbers = this.#numbers;
    const forEnum = isEnum ? numbers[`${type}/${format}/enum`] : undefined;
    return forEnum ?? numbers[`${type}/${format}`] ?? numbers[`${type}`];
  }
}
