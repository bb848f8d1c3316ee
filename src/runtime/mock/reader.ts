// Reads a request's parameters and body by the spec, and notes what is wrong with them.
import type { BodyDescriptor, Encoding, ParameterDescriptor } from '../descriptors.js';
import { parseExactly } from '../values/exact-json.js';
import { essenceOf, isJson, isJsonSequence, isText } from '../values/media-types.js';
import { own } from '../provided.js';
import { kindOf } from '../values/bytes.js';
import { decode as decodeText } from '../client/response/declared.js';
import { forMediaType, type Check, type Contract, type Issue, type OperationSchemas } from '../validation/schemas.js';
import type { MockData } from './data.js';
import { readParts } from './parts.js';
import { MOCK_KEY } from './preferences.js';
import { ProblemDetails } from './problem.js';
import type { Match } from './routes.js';
import { decodeForm, formDecoder, readNamed, readUnnamed, splitPairs, type Decode, type RawPairs } from './styles.js';
import { Parsed, Typing } from './typing.js';

/** The fields of a URL-encoded or multipart form, and how to read their values. */
interface ReceivedForm {
  pairs: RawPairs;
  encodings: Record<string, Encoding> | undefined;
  decode: Decode;
}

const verbatim: Decode = (text) => text;

/** In a form, a name that an exploded object does not declare is a field of its own, and never one of that object's. */
const isAnotherField = (): boolean => true;
const required = (field: string): Issue[] => [{ field, message: 'It is required.' }];

function parseJsonSequence(text: string, mediaType: string): unknown[] {
  const records = text.split(/seq/i.test(mediaType) ? '\x1e' : '\n');
  return records.filter((record) => record.trim()).map((record): unknown => parseExactly(record));
}

function parameterDecoder({ in: place, style }: ParameterDescriptor): Decode {
  if (place === 'header' || style === 'cookie') return verbatim;
  return place === 'query' ? decodeForm : decodeURIComponent;
}

const leniently =
  (decode: Decode): Decode =>
  (text) => {
    try {
      return decode(text);
    } catch {
      return text;
    }
  };

/** The media type of the spec, such as `image/*`, that covers the request's. It throws if there is none. */
function declaredTypeFor(mediaType: string, { types }: BodyDescriptor): string {
  const byType = Object.fromEntries(types.map((type) => [type, type]));
  const declared = forMediaType(byType, mediaType || 'application/octet-stream');
  if (declared) return declared;
  const given = essenceOf(mediaType) || 'without a content type';
  throw new ProblemDetails(415, `The body must be ${types.join(' or ')}, not ${given}.`);
}

/** Runs a check that parses the body, and turns its errors into a 400. */
function refusingMalformed(check: () => Issue[]): Issue[] {
  try {
    return check();
  } catch (error) {
    throw new ProblemDetails(400, 'The body cannot be read.', [{ field: 'body', message: (error as Error).message }]);
  }
}

/** A form has no null, so clients send the empty value, or `null` in place of JSON. */
function withNulls(value: unknown, typing: Typing, prefersNull: boolean): unknown {
  if (standsForNull(value, typing, prefersNull)) return new Parsed(null);
  if (Array.isArray(value)) return value.map((item, index) => withNulls(item, typing.item(index), prefersNull));
  if (kindOf(value) !== 'Object' || value instanceof Parsed) return value;
  const innerOf = (key: string): Typing => (typing.may('array') ? typing.item(Number(key)) : typing.field(key));
  return Object.fromEntries(
    Object.entries(value as object).map(([key, inner]) => [key, withNulls(inner, innerOf(key), prefersNull)]),
  );
}

function standsForNull(value: unknown, typing: Typing, prefersNull: boolean): boolean {
  const [only, ...others] = [value].flat();
  if (others.length || (only !== '' && only !== 'null') || !typing.may('null')) return false;
  const mayBeText = typing.may('string') && !typing.isBinary;
  if (only === '') return prefersNull || !mayBeText;
  return !mayBeText && !typing.may('array');
}

/** For each field of a form, the pairs that may hold its value. A name that the schema does not know is a field too. */
function candidatesByField({ pairs, encodings }: ReceivedForm, typing: Typing): Map<string, RawPairs> {
  const declared = new Set(typing.names);
  const byName = new Map<string, RawPairs>([...declared].map((name) => [name, pairs]));
  // An object with a style may be exploded, which makes a pair of each of its properties.
  const styled = [...declared].filter((name) => own(encodings, name)?.style);
  const exploded = new Set(styled.flatMap((name) => typing.field(name).names));
  for (const pair of pairs) {
    const [name] = pair;
    const belongsToDeclared = declared.has(name) || declared.has(name.split('[')[0]!) || exploded.has(name);
    if (belongsToDeclared) continue;
    const sameName = byName.get(name) ?? [];
    sameName.push(pair);
    byName.set(name, sameName);
  }
  return byName;
}

/** A form as an object in the types of its schema. */
function readForm(form: ReceivedForm, typing: Typing, { prefersNull = false } = {}): object {
  const entries: [string, unknown][] = [];
  for (const [name, candidates] of candidatesByField(form, typing)) {
    const encoding = own(form.encodings, name) ?? {};
    const field = typing.field(name);
    // Without a style an object is one field of JSON, and never spread out.
    const pairs = encoding.style ? candidates : candidates.filter(([key]) => key === name);
    const readings = readNamed(name, pairs, encoding, field, form.decode, isAnotherField);
    if (readings.length) entries.push([name, field.convert(withNulls(readings[0], field, prefersNull))]);
  }
  return Object.fromEntries(entries);
}

/** A text such as `1,2` may stand for several values. Each of them is called a reading. */
export class RequestReader {
  /** What the checks have read, by the keys of the parameters and under `body`. */
  readonly values = new Map<string, unknown>();
  readonly #request: Request;
  readonly #url: URL;
  readonly #match: Match;
  readonly #check: Check;
  readonly #definitions: Contract['$defs'];
  readonly #schemas: OperationSchemas;
  readonly #apiKeyNames: string[];

  constructor(request: Request, match: Match, { contract, schemes }: MockData, check: Check) {
    this.#request = request;
    this.#url = new URL(request.url);
    const pairs = this.#url.search.slice(1).split('&');
    if (pairs.some((pair) => MOCK_KEY.test(pair)))
      this.#url.search = pairs.filter((pair) => !MOCK_KEY.test(pair)).join('&');
    this.#match = match;
    this.#check = (schema, value, field, onlySize) => {
      const issues = check(schema, value, field, onlySize);
      if (!issues.length && !this.values.has(field)) this.values.set(field, value);
      return issues;
    };
    this.#definitions = contract.$defs;
    this.#schemas = own(contract.operations, `${match.operation.method} ${match.operation.path}`) ?? {};
    this.#apiKeyNames = Object.values(schemes ?? {}).flatMap((scheme) => ('name' in scheme ? [scheme.name] : []));
  }

  pairsIn(place: 'query' | 'cookie'): RawPairs {
    if (place === 'query') return splitPairs(this.#url.search.slice(1), '&', leniently(decodeForm));
    return splitPairs(this.#request.headers.get('cookie') ?? '', /; */, leniently(decodeForm));
  }

  checkParameters(): Issue[] {
    const { parameters = [] } = this.#match.operation;
    return parameters.flatMap((parameter) => {
      if (parameter.in === 'formData') return [];
      return this.#checkParameter(parameter, (typing) => this.#readings(parameter, typing));
    });
  }

  checkBody(bytes: Uint8Array<ArrayBuffer>): Issue[] {
    const { body } = this.#match.operation;
    if (!body) return [];
    const mediaType = this.#request.headers.get('content-type') ?? '';
    const isMultipart = /^multipart/i.test(mediaType);
    // In any other media type, no bytes are still a body: an empty text, file or form.
    const isAbsent = !bytes.length && (!mediaType || isJson(mediaType) || isMultipart);
    if (isAbsent && body.required) return required('body');
    if (isAbsent) return this.#formParameters().flatMap((parameter) => this.#checkParameter(parameter, () => []));

    const declared = declaredTypeFor(mediaType, body);
    const schema = own(this.#schemas.body, declared) ?? {};
    const encodings = own(body.fields, declared);
    const typing = this.#typing(schema);
    if (essenceOf(mediaType).includes('urlencoded')) {
      const decode = formDecoder(mediaType);
      const pairs = splitPairs(decodeText(bytes, mediaType), '&', leniently(decode));
      return this.#checkForm({ pairs, encodings, decode }, schema, typing);
    }
    if (isMultipart && !typing.isBinary) {
      const pairs = readParts(bytes, mediaType, typing);
      const isList = typing.may('array') && !typing.may('object');
      if (!isList) return this.#checkForm({ pairs, encodings, decode: verbatim }, schema, typing);
      const items = pairs.map(([, value]) => value);
      return this.#check(schema, typing.convert(items), 'body');
    }
    return this.#checkWholeBody(bytes, mediaType, schema, typing);
  }

  #typing(schema: object): Typing {
    return new Typing([schema], this.#definitions);
  }

  /** Swagger 2.0 has the fields of a form as parameters. */
  #formParameters(): ParameterDescriptor[] {
    const { parameters = [] } = this.#match.operation;
    return parameters.filter((parameter) => parameter.in === 'formData');
  }

  #checkForm(form: ReceivedForm, schema: object, typing: Typing): Issue[] {
    const parameters = this.#formParameters();
    if (parameters.length) return parameters.flatMap((parameter) => this.#checkFormParameter(parameter, form));
    return refusingMalformed(() => {
      // Where a field may be text or null, the empty value is text unless the schema refuses that.
      const issues = this.#check(schema, readForm(form, typing), 'body');
      if (!issues.length) return [];
      return this.#check(schema, readForm(form, typing, { prefersNull: true }), 'body');
    });
  }

  #checkFormParameter(parameter: ParameterDescriptor, { pairs, encodings, decode }: ReceivedForm): Issue[] {
    const { name } = parameter;
    const encoding = own(encodings, name) ?? {};
    return this.#checkParameter(parameter, (typing) =>
      readNamed(name, pairs, encoding, typing, decode, isAnotherField),
    );
  }

  /** Checks a body that is no form: JSON, a file or text. */
  #checkWholeBody(bytes: Uint8Array<ArrayBuffer>, mediaType: string, schema: object, typing: Typing): Issue[] {
    const text = (): string => decodeText(bytes, mediaType);
    if (isJson(mediaType)) return refusingMalformed(() => this.#check(schema, parseExactly(text()), 'body'));
    if (isJsonSequence(mediaType))
      return refusingMalformed(() => this.#check(schema, parseJsonSequence(text(), mediaType), 'body'));
    // Of a file, only the size is checked.
    if (typing.isBinary || !isText(mediaType)) return this.#check(schema, bytes, 'body', true);
    // Other text, such as XML, is not parsed.
    const isScalar = essenceOf(mediaType) === 'text/plain' && !typing.may('object') && !typing.may('array');
    return isScalar ? this.#checkBest([text()], schema, 'body') : [];
  }

  #readings(parameter: ParameterDescriptor, typing: Typing): unknown[] {
    const { in: place, type } = parameter;
    if (place === 'querystring' && /urlencoded/i.test(type ?? '')) {
      if (!this.#url.search) return [];
      return [readForm({ pairs: this.pairsIn('query'), encodings: parameter.fields, decode: decodeForm }, typing)];
    }

    // A parameter with a media type is one text, whatever its schema says.
    const readings = this.#styledReadings(parameter, type ? this.#typing({}) : typing);
    if (type && isJson(type)) return readings.map((reading): unknown => parseExactly(reading as string));
    return readings;
  }

  #styledReadings(parameter: ParameterDescriptor, typing: Typing): unknown[] {
    const { name, in: place } = parameter;
    const decode = parameterDecoder(parameter);
    if (place === 'query' || place === 'cookie') {
      const { parameters = [] } = this.#match.operation;
      const isOther = (key: string): boolean =>
        this.#apiKeyNames.includes(key) || parameters.some((other) => other.name === key.split('[')[0]);
      return readNamed(name, this.pairsIn(place), parameter, typing, decode, isOther);
    }
    const text = this.#rawText(parameter);
    return text === undefined ? [] : readUnnamed(name, text, parameter, typing, decode);
  }

  /** The text of a parameter that is in the path, is a header, or is the whole query. */
  #rawText({ name, in: place }: ParameterDescriptor): string | undefined {
    if (place === 'path') return this.#match.values.get(name);
    if (place === 'header') return this.#request.headers.get(name) ?? undefined;
    return this.#url.search.slice(1) || undefined;
  }

  #checkParameter(parameter: ParameterDescriptor, read: (typing: Typing) => unknown[]): Issue[] {
    const { name, key = name, type } = parameter;
    const schema = own(this.#schemas.parameters, key) ?? {};
    let readings: unknown[];
    try {
      readings = read(this.#typing(schema));
    } catch {
      const message = type ? `It is not well-formed ${type}.` : 'It is not well-formed.';
      return [{ field: key, message }];
    }
    if (!readings.length) return parameter.required ? required(key) : [];
    if (parameter.nullable && readings.includes('')) return [];
    if (type && isJson(type)) return this.#check(schema, readings[0], key);
    return this.#checkBest(readings, schema, key);
  }

  /** Nothing if any reading fits, and otherwise what is wrong with the likeliest. */
  #checkBest(readings: unknown[], schema: object, field: string): Issue[] {
    const typing = this.#typing(schema);
    const converted = readings.map((reading) => typing.convert(reading));
    const verdicts = [...converted, ...readings].map((value) => this.#check(schema, value, field));
    return verdicts.find((issues) => !issues.length) ?? verdicts[0]!;
  }
}
