// 64-bit integers and dates, between their form on the wire and the one that the client's types promise.
import type {
  ApiDescriptor,
  CompositeConversion,
  Conversion,
  ConversionChoice,
  DateLimits,
  Trait,
} from '../descriptors.js';
import { spellingsOf, toDate } from '../values/dates.js';
import { parseExactly, toInteger } from '../values/exact-json.js';
import type { Converter } from './features.js';
import { checkDigits } from '../values/json.js';
import { isSet, own } from '../provided.js';
import { kindOf } from '../values/bytes.js';
import { compilePattern } from '../values/patterns.js';

type Fields = Record<string, unknown>;
type Applying = (Conversion | null | undefined)[];

const DIGITS = /^-?\d+$/;

/** What differs between requests and replies. */
interface Direction {
  api: ApiDescriptor;
  /** Whether a 64-bit integer is a string there. */
  hasQuotedIntegers: boolean;
  change(value: unknown, active: Conversion[]): unknown;
}

function isOfKind(value: unknown, kind: Trait['kind'], { hasQuotedIntegers }: Direction): boolean {
  if (kindOf(value) === 'Date') return kind === 'date-time';
  if (typeof value === 'bigint' || Number.isInteger(value)) return kind === 'number' || kind === 'int64';
  if (typeof value !== 'string') return kind === (Array.isArray(value) ? 'array' : typeof value);
  if (kind === 'int64') return hasQuotedIntegers && /^(0|-?[1-9]\d*)$/.test(value);
  return kind === 'date-time' ? toDate(value) !== value : kind === 'string';
}

function hasTrait(value: unknown, trait: Trait | undefined, direction: Direction): boolean {
  if (!trait || !isSet(value)) return true;
  const { kind, values, required = [], properties, each } = trait;
  if (kind && !isOfKind(value, kind, direction)) return false;
  if (values && !values.includes(value)) return false;
  if (typeof value !== 'object') return true;
  const fields = value as Fields;
  if (required.some((key) => own(fields, key) === undefined)) return false;
  return Object.entries(fields).every(([key, field]) => hasTrait(field, own(properties, key) ?? each, direction));
}

/** The members that a value fits best, and any other that declares a key which those do not. */
function choose(choices: ConversionChoice[], value: Fields, direction: Direction): ConversionChoice[] {
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const tests: ((choice: ConversionChoice) => boolean)[] = [
    ({ listed = {} }) => Object.entries(listed).every(([key, values]) => values.includes(own(value, key) ?? values[0])),
    ({ required = [] }) => required.every((key) => keys.includes(key)),
    ({ trait }) => hasTrait(value, trait, direction),
  ];
  // A test that no member passes is ignored, since a server may have added a value to an enum or left out a field.
  let possible = choices;
  for (const test of tests) {
    const passing = possible.filter(test);
    if (passing.length) possible = passing;
  }
  const fitting = possible.map((choice) => ({
    choice,
    known: keys.filter((key) => choice.required?.includes(key) || choice.optional?.includes(key)),
  }));
  const most = Math.max(...fitting.map(({ known }) => known.length));
  const covered = new Set(fitting.flatMap(({ known }) => (known.length === most ? known : [])));
  return fitting
    .filter(({ known }) => known.length === most || known.some((key) => !covered.has(key)))
    .map(({ choice }) => choice);
}

function forKey({ properties, patterns = [], values }: CompositeConversion, key: string): Applying {
  const declared = own(properties, key);
  if (declared !== undefined) return [declared];
  const matching = patterns.filter(([pattern]) => compilePattern(pattern)?.test(key));
  return matching.length ? matching.map(([, conversion]) => conversion) : [values];
}

/** An object of fields, and not one that writes itself, as a date does. */
const isFieldRecord = (value: unknown): value is Fields =>
  kindOf(value) === 'Object' && typeof (value as Fields)['toJSON'] !== 'function';

/** The conversions, with all that they refer to and those of the members of a union that the value fits. */
function activeConversions(
  value: unknown,
  applying: Applying,
  choicesKey: 'choices' | 'listChoices' | undefined,
  direction: Direction,
): Conversion[] {
  const found = new Set(applying);
  // The loop also visits what it adds, and each conversion only once.
  for (const conversion of found) {
    if (!conversion || typeof conversion === 'string') continue;
    const { shared, all = [] } = conversion;
    if (shared !== undefined) found.add(own(direction.api.conversions?.shared, shared));
    for (const inner of all) found.add(inner);
    const choices = choicesKey && conversion[choicesKey];
    if (!choices) continue;
    for (const choice of choose(choices, value as Fields, direction)) choice.all?.forEach((inner) => found.add(inner));
  }
  return [...found].filter((conversion): conversion is Conversion => Boolean(conversion));
}

const isCompositeConversion = (conversion: Conversion): conversion is CompositeConversion =>
  typeof conversion !== 'string';

/** Copies a value, and goes through it once with all conversions that apply at each place. */
function walk(value: unknown, applying: Applying, direction: Direction): unknown {
  if (Array.isArray(value)) {
    const composite = activeConversions(value, applying, 'listChoices', direction).filter(isCompositeConversion);
    const forIndex = (index: number): Applying =>
      composite.map(({ prefixItems = [], items }) => (index < prefixItems.length ? prefixItems[index] : items));
    return value.map((item, index) => walk(item, forIndex(index), direction));
  }
  if (!isFieldRecord(value)) return direction.change(value, activeConversions(value, applying, undefined, direction));
  const composite = activeConversions(value, applying, 'choices', direction).filter(isCompositeConversion);
  const entries = Object.entries(value).map(([key, field]): [string, unknown] => {
    const forField = composite.flatMap((conversion) => forKey(conversion, key));
    return [key, walk(field, forField, direction)];
  });
  return Object.fromEntries(entries);
}

/** Whether text stands for a 64-bit integer, rather than for a member of a union that is text. */
function meansInteger(text: string, active: Conversion[]): boolean {
  if (!active.includes('int64')) return false;
  const admitted = active.map((conversion) => typeof conversion !== 'string' && conversion.admitsText);
  if (admitted.includes('all')) return false;
  return DIGITS.test(text) || !admitted.includes('except digits');
}

/** Many servers quote a 64-bit integer, for the sake of JavaScript. */
function isReceivedInt64(value: unknown, active: Conversion[]): value is string | number | bigint {
  if (typeof value === 'string') return DIGITS.test(value) && meansInteger(value, active);
  return (typeof value === 'bigint' || Number.isInteger(value)) && active.includes('int64');
}

/** One entry for each conversion that says a value is a date. */
function dateLimitsIn(active: Conversion[]): DateLimits[] {
  return active.flatMap((conversion) => {
    if (typeof conversion !== 'string') return conversion.dateTime ?? [];
    return conversion === 'date-time' ? {} : [];
  });
}

function fitsLimits(text: string, { patterns = [], minLength = 0, maxLength = Infinity }: DateLimits): boolean {
  const hasLength = text.length >= minLength && text.length <= maxLength;
  return hasLength && patterns.every((pattern) => compilePattern(pattern)?.test(text) ?? true);
}

/** The date itself if its usual text will do, and otherwise a text that does. Several limits may be those of a union. */
function dateToSend(date: Date, limits: DateLimits[], id: string): Date | string {
  if (Number.isNaN(Number(date))) throw new TypeError(`${id}: cannot send an invalid Date.`);
  if (!limits.length) return date;
  const usual = date.toISOString();
  if (!/^\d/.test(usual))
    throw new TypeError(`${id}: cannot send ${usual}, since RFC 3339 has only the years 0 to 9999.`);
  const fitsAll = (text: string): boolean => limits.every((one) => fitsLimits(text, one));
  const fitsAny = (text: string): boolean => limits.some((one) => fitsLimits(text, one));
  if (fitsAll(usual)) return date;
  const spellings = spellingsOf(date);
  const text = spellings.find(fitsAll) ?? spellings.find(fitsAny);
  if (text) return text;
  const fitsRounded = spellingsOf(new Date(usual.replace(/\.\d+/, ''))).some(fitsAny);
  const cause = fitsRounded
    ? 'its schema has no room for the milliseconds. Round the Date first'
    : 'its schema allows none of the forms of RFC 3339. Pass the text instead';
  throw new TypeError(`${id}: cannot send ${usual}, since ${cause}.`);
}

export const convert: Converter = {
  parse: parseExactly,

  request(values, api, { id, body, parameters = [] }) {
    const change = (value: unknown, active: Conversion[]): unknown => {
      if (kindOf(value) === 'Date') return dateToSend(value as Date, dateLimitsIn(active), id);
      if (typeof value !== 'string' || !meansInteger(value, active)) return value;
      if (!DIGITS.test(value)) throw new TypeError(`${id}: "${value}" is not an integer.`);
      return toInteger(value);
    };
    const direction = { api, change, hasQuotedIntegers: api.conversions?.int64 === 'string' };
    const converted = (value: unknown, conversion: Conversion | undefined): unknown =>
      conversion ? walk(value, [conversion], direction) : value;
    const [content, ...ofParameters] = values;
    // Text in place of an object is encoded already.
    const isEncoded = typeof content === 'string' && !DIGITS.test(content) && (body?.types.length ?? 0) > 1;
    return [
      isEncoded ? content : converted(content, body?.conversion),
      ...ofParameters.map((value, index) => converted(value, parameters[index]?.conversion)),
    ];
  },

  response(body, api, conversion) {
    const change = (value: unknown, active: Conversion[]): unknown => {
      if (isReceivedInt64(value, active)) {
        const exact = BigInt(value);
        return api.conversions?.int64 === 'string' ? `${exact}` : exact;
      }
      if (typeof value === 'string' && dateLimitsIn(active).length) return toDate(value);
      // The type says `number` here, so it is rounded, with the usual warning.
      return typeof value === 'bigint' ? checkDigits(Number(value)) : value;
    };
    return walk(body, [conversion], { api, change, hasQuotedIntegers: false });
  },
};
