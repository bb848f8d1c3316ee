import { asBlob, BYTES_TYPE, encodeBody, JSON_TYPE, kindOf, toMediaText, type EncodedBody } from './body.js';
import type { Encoding, NullRule } from '../../descriptors.js';
import type { BodyWriter, Features } from '../features.js';
import { own } from '../../provided.js';
import { charsetOf, hasFileName } from '../../values/media-types.js';
import { joinPieces } from './foreign-bodies.js';
import { demandReactNative, isUriField } from './uri-files.js';
import { isComposite, percentEncode, toText } from './values.js';

type Field = [name: string, value: unknown, encoding: Encoding];

/** Whether what a value holds becomes entries or pieces of text. Anything else is JSON, where a null needs no help. */
function isSpreadOut(value: unknown, { style, explode, delimiters }: Encoding, depth: number): value is object {
  const isSpreadLevel = depth === 0 || style === 'deepObject';
  if (!Array.isArray(value)) return isSpreadLevel && Boolean(style) && kindOf(value) === 'Object' && isComposite(value);
  // A list in an exploded object repeats its key.
  const repeatsKey = style === 'form' && explode !== false && depth === 1;
  return isSpreadLevel || delimiters !== undefined || repeatsKey;
}

/** A field with each null as it is sent, or as `undefined` where it only says that there is no value. */
function settleNulls(name: string, field: unknown, encoding: Encoding): unknown {
  const settle = (value: unknown, rule: NullRule, depth: number, isItem: boolean): unknown => {
    const isSent = rule.as === 'empty' || rule.as === 'json';
    if (value === null && isSent) return rule.as === 'json' ? null : '';
    if (value === null && (isItem || rule.as === 'refused')) throw new TypeError(`Cannot send null in "${name}".`);
    if (!isSpreadOut(value, encoding, depth)) return value ?? undefined;
    const { inner = isSent ? { '*': rule } : {} } = rule;
    if (Array.isArray(value)) return value.map((item) => settle(item, inner['*'] ?? {}, depth + 1, true));
    const ruleFor = (key: string): NullRule => own(inner, key) ?? inner['*'] ?? {};
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, settle(item, ruleFor(key), depth + 1, false)]),
    );
  };
  return settle(field, encoding.nulls ?? {}, 0, false);
}

/** A form's fields. One without a style gives each item of a list an entry of its own. */
function fieldsOf(form: object, fields: Record<string, Encoding> | undefined): Field[] {
  const isIterable = /^(FormData|URLSearchParams)$/.test(kindOf(form));
  const entries: [string, unknown][] = isIterable ? [...(form as Iterable<[string, unknown]>)] : Object.entries(form);
  const usualNulls = fields?.['*']?.nulls ?? {};
  return entries.flatMap(([name, given]) => {
    const encoding = own(fields, name) ?? {};
    const value = settleNulls(name, given, { nulls: usualNulls, ...encoding });
    const items = [value].flat();
    const isStyled = encoding.style && !items.some((item) => asBlob(item) || isUriField(item, encoding));
    const values = isStyled ? [value] : items;
    return values.filter((item) => item !== undefined).map((item): Field => [name, item, encoding]);
  });
}

export const writeUrlEncoded: BodyWriter = (form, type, fields, { writeStyled }) => {
  if (!/urlencoded/i.test(type)) return undefined;
  if (kindOf(form) === 'URLSearchParams') return { payload: (form as URLSearchParams).toString(), type };
  const pairs = fieldsOf(form, fields).flatMap(([name, value, encoding]) => {
    if (asBlob(value)) throw new TypeError(`Cannot send a file as ${type}: "${name}".`);
    if (encoding.style) return writeStyled!({ ...encoding, name, in: 'query' }, value);
    return `${percentEncode(name)}=${percentEncode(toMediaText(value, encoding.type ?? ''))}`;
  });
  return { payload: pairs.join('&'), type };
};

const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, percentEncode)}"`;

/** A file without a type gets the listed one that its extension suggests, or else the first. */
function typeOfFile(blob: Blob, listed: string[]): string {
  const extension = /\.(\w+)$/.exec((blob as File).name ?? '')?.[1]?.toLowerCase();
  const subtype = own({ jpg: 'jpeg', txt: 'plain', tif: 'tiff', svg: 'svg+xml' }, extension ?? '') ?? extension;
  const concrete = listed.filter((type) => !type.includes('*'));
  const suggested = concrete.find((type) => type.split(/[/;]/)[1] === subtype);
  return blob.type || (suggested ?? concrete[0] ?? BYTES_TYPE);
}

function encodePart(value: unknown, { type = '', fields }: Encoding, features: Features): EncodedBody {
  // An encoding may list several media types, with commas between them.
  const listed = type.match(/[^\s,](?:"[^"]*"|[^,])*/g) ?? [];
  const blob = asBlob(value);
  if (blob) return { payload: blob, type: typeOfFile(blob, listed) };
  const types = listed.filter((one) => !one.includes('*'));
  if (!types.length && (isComposite(value) || value === null)) types.push(JSON_TYPE);
  if (!types.length) return { payload: toText(value) };
  const body = { types, fields: Object.fromEntries(types.map((one) => [one, fields ?? {}])) };
  return features.writeBody?.(value, undefined, body, features) ?? encodeBody(value, types[0]!, fields, features);
}

/** A style gives the same names and values as in a query, but a part has no use for escapes. */
function withoutStyles(all: Field[], { writeStyled }: Features): Field[] {
  return all.flatMap(([name, value, encoding]): Field[] => {
    if (!encoding.style || asBlob(value) || isUriField(value, encoding)) return [[name, value, encoding]];
    return writeStyled!({ ...encoding, name, in: 'query', allowReserved: false }, value).map((pair) => {
      const [key, text] = pair.split('=').map(decodeURIComponent);
      return [key!, text, {}];
    });
  });
}

/** Only React Native's `FormData` can send a file by its URI. It takes text with a content type as `{ string, type }`. */
function toNativeForm(all: Field[], features: Features): FormData {
  const form = new FormData();
  for (const [name, value, encoding] of all) {
    if (isUriField(value, encoding)) {
      demandReactNative(value);
      form.append(name, { uri: value.uri, name: value.name, type: value.type } as unknown as Blob);
      continue;
    }
    const { payload, type } = encodePart(value, encoding, features);
    if (typeof payload !== 'string') throw new TypeError(`Cannot send the bytes of "${name}" beside a file's URI.`);
    form.append(name, type ? ({ string: payload, type } as unknown as Blob) : payload);
  }
  return form;
}

function declaredBoundary(mediaType: string): string | undefined {
  const [, inQuotes, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(mediaType) ?? [];
  return inQuotes ?? bare;
}

/** The parts of a list are known by their index, and those of an object by their name. */
function multipartFields(form: object, fields: Record<string, Encoding> | undefined, features: Features): Field[] {
  if (!Array.isArray(form)) return withoutStyles(fieldsOf(form, fields), features);
  return form.map((item: unknown, index): Field => [`${index}`, item ?? null, fields?.[index] ?? fields?.['*'] ?? {}]);
}

/** Text without a media type of its own is written in the charset of the whole body. */
function encodingInCharset([, value, encoding]: Field, charset: string | undefined): Encoding {
  if (!charset || /^utf-?8$/i.test(charset) || typeof value !== 'string' || encoding.type) return encoding;
  return { type: `text/plain; charset=${charset}` };
}

/** The Content-Disposition of a part, if it needs one. One that the spec fixes gets only the name of a file added. */
function dispositionOf([name, value]: Field, fixed: string | undefined, isNamed: boolean): string | undefined {
  const usualFileName = isNamed ? name : undefined;
  const fileName = asBlob(value) && ((value as File).name ?? usualFileName);
  let disposition = fixed;
  if (isNamed) disposition ??= `form-data; name=${quoted(name)}`;
  else if (fileName) disposition ??= 'attachment';
  if (!disposition || fileName === undefined || hasFileName(fixed ?? '')) return disposition;
  return `${disposition}; filename=${quoted(fileName)}`;
}

/** The lines of a part's headers. */
function partHead(field: Field, type: string | undefined, isNamed: boolean): string {
  const [, , encoding] = field;
  const { 'Content-Disposition': fixed, ...others } = encoding.headers ?? {};
  const headers = { 'Content-Disposition': dispositionOf(field, fixed, isNamed), 'Content-Type': type, ...others };
  let head = '';
  for (const [header, text] of Object.entries(headers)) if (text) head += `${header}: ${text}\r\n`;
  return head;
}

/** Written here because `FormData` cannot give a part a content type without making it a file. */
export const writeMultipart: BodyWriter = (form, range, fields, features) => {
  if (!/^multipart/i.test(range)) return undefined;
  const mediaType = range.replace('/*', Array.isArray(form) ? '/mixed' : '/form-data');
  const charset = charsetOf(mediaType);
  const isFormData = /^multipart\/form-data/i.test(mediaType);
  const declared = declaredBoundary(mediaType);
  const isReadyMade = kindOf(form) === 'FormData';
  if (isReadyMade && isFormData && !declared) return { payload: form as FormData };

  const boundary = declared ?? `${Math.random()}${Math.random()}`;
  const isNamed = isFormData || !Array.isArray(form);
  const all = multipartFields(form, isReadyMade ? undefined : fields, features);
  if (all.some(([, value, encoding]) => isUriField(value, encoding))) {
    if (!isFormData || declared) throw new TypeError(`Cannot send a file by its URI as ${mediaType}: pass a Blob.`);
    return { payload: toNativeForm(all, features) };
  }
  const parts = all.flatMap((field) => {
    const [name, value] = field;
    const { payload, type } = encodePart(value, encodingInCharset(field, charset), features);
    if (typeof payload === 'string' && `\n${payload}`.includes(`\n--${boundary}`))
      throw new TypeError(`Cannot send the part "${name}", which holds the boundary.`);
    return [`--${boundary}\r\n${partHead(field, type, isNamed)}\r\n`, payload as string | Blob, '\r\n'];
  });
  const payload = joinPieces([...parts, `--${boundary}--\r\n`]);
  return { payload, type: declared ? mediaType : `${mediaType}; boundary=${boundary}`, parts };
};
