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
  if ((kind && !isOfKind(value, kind, direction)) || (values && !values.includes(value))) return false;
  return (
    typeof value !== 'object' ||
    (required.every((key) => own(value as Fields, key) !== undefined) &&
      Object.entries(value!).every(([key, field]) => hasTrait(field, own(properties, key) ?? each, direction)))
  );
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
  const possible = tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), choices);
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

/** Copies a value, and goes through it once with all conversions that apply at each place. */
function walk(value: unknown, applying: Applying, direction: Direction): unknown {
  const isRecord = kindOf(value) === 'Object' && typeof (value as Fields)['toJSON'] !== 'function';
  const found = new Set(applying);
  for (const conversion of found) {
    if (!conversion || typeof conversion === 'string') continue;
    const { shared, all = [] } = conversion;
    const choices = isRecord ? conversion.choices : Array.isArray(value) && conversion.listChoices;
    const chosen = choices ? choose(choices, value as Fields, direction).flatMap((choice) => choice.all ?? []) : [];
    for (const inner of [
      shared === undefined ? null : own(direction.api.conversions?.shared, shared),
      ...all,
      ...chosen,
    ])
      found.add(inner);
  }
  const active = [...found].filter((conversion): conversion is Conversion => Boolean(conversion));
  const composite = active.filter((conversion): conversion is CompositeConversion => typeof conversion !== 'string');
  if (Array.isArray(value)) {
    const forIndex = (index: number): Applying =>
      composite.map(({ prefixItems = [], items }) => (index < prefixItems.length ? prefixItems[index] : items));
    return value.map((item, index) => walk(item, forIndex(index), direction));
  }
  if (!isRecord) return direction.change(value, active);
  return Object.fromEntries(
    Object.entries(value as Fields).map(([key, field]) => [
      key,
      walk(
        field,
        composite.flatMap((conversion) => forKey(conversion, key)),
        direction,
      ),
    ]),
  );
}

/** Whether text stands for a 64-bit integer, rather than for a member of a union that is text. */
function meansInteger(text: string, active: Conversion[]): boolean {
  const admitted = active.map((conversion) => typeof conversion !== 'string' && conversion.admitsText);
  return active.includes('int64') && !admitted.includes('all') && (DIGITS.test(text) || !admitted.some(Boolean));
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
    return values.map((value, index) => {
      const { conversion } = (index ? parameters[index - 1] : body) ?? {};
      // Text in place of an object is encoded already.
      const isEncoded = !index && typeof value === 'string' && !DIGITS.test(value) && (body?.types.length ?? 0) > 1;
      return conversion && !isEncoded ? walk(value, [conversion], direction) : value;
    });
  },

  response(body, api, conversion) {
    const change = (value: unknown, active: Conversion[]): unknown => {
      // Many servers quote a 64-bit integer, for the sake of JavaScript.
      const isInteger =
        typeof value === 'string'
          ? DIGITS.test(value) && meansInteger(value, active)
          : (typeof value === 'bigint' || Number.isInteger(value)) && active.includes('int64');
      if (isInteger) {
        const exact = BigInt(value as string | number | bigint);
        return api.conversions?.int64 === 'string' ? `${exact}` : exact;
      }
      if (typeof value === 'string' && dateLimitsIn(active).length) return toDate(value);
      // The type says `number` here, so it is rounded, with the usual warning.
      return typeof value === 'bigint' ? checkDigits(Number(value)) : value;
    };
    return walk(body, [conversion], { api, change, hasQuotedIntegers: false });
  },
};
