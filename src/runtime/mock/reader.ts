// Reads a request's parameters and body by the spec, and notes what is wrong with them.
import type { Encoding, ParameterDescriptor } from '../descriptors.js';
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

const verbatim: Decode = (text) => text;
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

/** A form has no null, so clients send the empty value, or `null` in place of JSON. */
function withNulls(value: unknown, typing: Typing, prefersNull: boolean): unknown {
  const mayBeText = typing.may('string') && !typing.isBinary;
  const [only, ...others] = [value].flat();
  const isNull = only === '' ? prefersNull || !mayBeText : only === 'null' && !mayBeText && !typing.may('array');
  if (isNull && !others.length && typing.may('null')) return new Parsed(null);
  if (Array.isArray(value)) return value.map((item, index) => withNulls(item, typing.item(index), prefersNull));
  if (kindOf(value) !== 'Object' || value instanceof Parsed) return value;
  const innerOf = (key: string): Typing => (typing.may('array') ? typing.item(Number(key)) : typing.field(key));
  return Object.fromEntries(
    Object.entries(value as object).map(([key, inner]) => [key, withNulls(inner, innerOf(key), prefersNull)]),
  );
}

export class RequestReader {
  /** What the checks have read, by the keys of the parameters and under `body`. */
  readonly values = new Map<string, unknown>();
  readonly #request: Request;
  readonly #url: URL;
  readonly #match: Match;
  readonly #check: Check;
  readonly #definitions: Contract['$defs'];
  readonly #schemas: OperationSchemas;
  readonly #keyNames: string[];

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
    this.#keyNames = Object.values(schemes ?? {}).flatMap((scheme) => ('name' in scheme ? [scheme.name] : []));
  }

  pairsIn(place: 'query' | 'cookie'): RawPairs {
    if (place === 'query') return splitPairs(this.#url.search.slice(1), '&', leniently(decodeForm));
    return splitPairs(this.#request.headers.get('cookie') ?? '', /; */, leniently(decodeForm));
  }

  checkParameters(): Issue[] {
    const { parameters = [] } = this.#match.operation;
    return parameters.flatMap((parameter) =>
      parameter.in === 'formData' ? [] : this.#checkParameter(parameter, (typing) => this.#readings(parameter, typing)),
    );
  }

  checkBody(bytes: Uint8Array<ArrayBuffer>): Issue[] {
    const { body, parameters = [] } = this.#match.operation;
    const fields = parameters.filter((parameter) => parameter.in === 'formData');
    const mediaType = this.#request.headers.get('content-type') ?? '';
    if (!body) return [];
    const isEmptyData = !bytes.length && (!mediaType || isJson(mediaType) || /^multipart/i.test(mediaType));
    if (isEmptyData)
      return body.required ? required('body') : fields.flatMap((field) => this.#checkParameter(field, () => []));

    const declared = forMediaType(
      Object.fromEntries(body.types.map((type) => [type, type])),
      mediaType || 'application/octet-stream',
    );
    if (!declared)
      throw new ProblemDetails(
        415,
        `The body must be ${body.types.join(' or ')}, not ${essenceOf(mediaType) || 'without a content type'}.`,
      );
    const schema = own(this.#schemas.body, declared) ?? {};
    const encodings = own(body.fields, declared);
    const typing = this.#typing(schema);
    const text = (): string => decodeText(bytes, mediaType);
    const isForm = essenceOf(mediaType).includes('urlencoded');
    const decode = isForm ? formDecoder(mediaType) : verbatim;
    const hasParts = /^multipart/i.test(mediaType) && !typing.isBinary;
    const parts = hasParts ? readParts(bytes, mediaType, typing) : undefined;
    if (parts && typing.may('array') && !typing.may('object'))
      return this.#check(schema, typing.convert(parts.map(([, value]) => value)), 'body');
    const pairs = isForm ? splitPairs(text(), '&', leniently(decode)) : parts;

    if (pairs && fields.length) {
      const read =
        ({ name }: ParameterDescriptor) =>
        (typing: Typing) =>
          readNamed(name, pairs, own(encodings, name) ?? {}, typing, decode, () => true);
      return fields.flatMap((field) => this.#checkParameter(field, read(field)));
    }
    try {
      if (pairs) {
        const check = (prefersNull: boolean): Issue[] =>
          this.#check(schema, this.#readForm(pairs, encodings, typing, decode, prefersNull), 'body');
        // Where a field may be text or null, the empty value is text unless the schema refuses that.
        return check(false).length ? check(true) : [];
      }
      if (isJson(mediaType)) return this.#check(schema, parseExactly(text()), 'body');
      if (isJsonSequence(mediaType)) return this.#check(schema, parseJsonSequence(text(), mediaType), 'body');
    } catch (error) {
      throw new ProblemDetails(400, 'The body cannot be read.', [{ field: 'body', message: (error as Error).message }]);
    }
    if (typing.isBinary || !isText(mediaType)) return this.#check(schema, bytes, 'body', true);
    return essenceOf(mediaType) === 'text/plain' && !typing.may('object') && !typing.may('array')
      ? this.#checkBest([text()], schema, 'body')
      : [];
  }

  #typing(schema: object): Typing {
    return new Typing([schema], this.#definitions);
  }

  #readForm(
    pairs: RawPairs,
    encodings: Record<string, Encoding> | undefined,
    typing: Typing,
    decode: Decode,
    prefersNull = false,
  ): object {
    const declared = new Set(typing.names);
    const byName = new Map<string, RawPairs>([...declared].map((name) => [name, pairs]));
    const spread = new Set(
      [...declared].flatMap((name) => (own(encodings, name)?.style ? typing.field(name).names : [])),
    );
    for (const pair of pairs) {
      const [name] = pair;
      const belongsToDeclared = declared.has(name) || declared.has(name.split('[')[0]!) || spread.has(name);
      if (belongsToDeclared) continue;
      const sameName = byName.get(name) ?? [];
      sameName.push(pair);
      byName.set(name, sameName);
    }
    const entries = [...byName].flatMap(([name, candidates]) => {
      const encoding = own(encodings, name) ?? {};
      const field = typing.field(name);
      // Without a style an object is one field of JSON, and never spread out.
      const readings = readNamed(
        name,
        encoding.style ? candidates : candidates.filter(([key]) => key === name),
        encoding,
        field,
        decode,
        () => true,
      );
      return readings.slice(0, 1).map((reading) => [name, field.convert(withNulls(reading, field, prefersNull))]);
    });
    return Object.fromEntries(entries) as object;
  }

  #readings(parameter: ParameterDescriptor, typing: Typing): unknown[] {
    const { in: place, type } = parameter;
    const query = this.#url.search.slice(1);
    if (place === 'querystring' && /urlencoded/i.test(type ?? ''))
      return query ? [this.#readForm(this.pairsIn('query'), parameter.fields, typing, decodeForm)] : [];

    // A parameter with a media type is one text, whatever its schema says.
    const readings = this.#styledReadings(parameter, type ? this.#typing({}) : typing);
    return type && isJson(type) ? readings.map((reading): unknown => parseExactly(reading as string)) : readings;
  }

  #styledReadings(parameter: ParameterDescriptor, typing: Typing): unknown[] {
    const { name, in: place } = parameter;
    const decode = parameterDecoder(parameter);
    if (place === 'query' || place === 'cookie') {
      const { parameters = [] } = this.#match.operation;
      const isOther = (key: string): boolean =>
        this.#keyNames.includes(key) || parameters.some((other) => other.name === key.split('[')[0]);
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
      return [{ field: key, message: `It is not well-formed${type ? ` ${type}` : ''}.` }];
    }
    if (!readings.length) return parameter.required ? required(key) : [];
    if (parameter.nullable && readings.includes('')) return [];
    return type && isJson(type) ? this.#check(schema, readings[0], key) : this.#checkBest(readings, schema, key);
  }

  /** Nothing if any reading fits, and otherwise what is wrong with the likeliest. */
  #checkBest(readings: unknown[], schema: object, field: string): Issue[] {
    const typing = this.#typing(schema);
    const verdicts = [...readings.map((reading) => typing.convert(reading)), ...readings].map((value) =>
      this.#check(schema, value, field),
    );
    return verdicts.find((issues) => !issues.length) ?? verdicts[0]!;
  }
}
