// For a body that is not simply JSON: which media type can carry it, and in which charset.
import type { BodyDescriptor } from '../../descriptors.js';
import type { Features } from '../features.js';
import { own } from '../../provided.js';
import { charsetOf, essenceOf, isJson, isJsonSequence } from '../../values/media-types.js';
import { forMediaType } from '../response/lookup.js';
import { encodeBody, type EncodedBody } from './body.js';
import { asBlob, kindOf } from '../../values/bytes.js';
import { encodeText, recodeEscapes } from './charsets.js';
import { withKnownBody } from './foreign-bodies.js';
import { demandReactNative, isUriField, isUriFile, type UriFile } from './uri-files.js';
import { isComposite } from './values.js';

const isMultipart = (type: string): boolean => /^multipart/i.test(type);
const isUrlEncoded = (type: string): boolean => /urlencoded/i.test(type);
const isForm = (type: string): boolean => isMultipart(type) || isUrlEncoded(type);

const takesData = (type: string): boolean =>
  isJson(type) || isForm(type) || isJsonSequence(type) || /\*|event-stream/i.test(type);

/** A part can be a file or a list of files, so nothing deeper matters. */
const holdsFile = (value: object): boolean => Object.values(value).flat().some(asBlob);

function holdsUriFile(value: object, { types, fields }: BodyDescriptor): boolean {
  const encodings = forMediaType(fields, types.find(isMultipart) ?? '');
  return Object.entries(value).some(([name, field]) =>
    [field].flat().some((item) => isUriField(item, own(encodings, name))),
  );
}

/** Whether a whole body is a file of React Native's, rather than data with the same fields. */
export function isUriBody(value: unknown, mediaType: string): value is UriFile {
  const isForData = isJson(mediaType) || isForm(mediaType) || isJsonSequence(mediaType);
  return !isForData && isUriFile(value);
}

/** Whether a media type takes text or bytes as they are, unlike a form or one whose schema wants an object or a list. */
const takesEncoded = (type: string, { requires }: BodyDescriptor): boolean => !isForm(type) && !own(requires, type);

/** The media type that covers the file's own, or else the first that is not JSON. */
function mediaTypeForFile(file: Blob | UriFile, body: BodyDescriptor): string | undefined {
  const able = body.types.filter((type) => takesEncoded(type, body));
  const byType = Object.fromEntries(able.map((type) => [type, type]));
  const covering = forMediaType(byType, file.type || 'application/octet-stream');
  return covering ?? able.find((type) => !isJson(type)) ?? able[0];
}

function mediaTypeForData(value: object, body: BodyDescriptor): string | undefined {
  const { types, requires } = body;
  const hasUriFile = types.some(isMultipart) && holdsUriFile(value, body);
  const needsMultipart = kindOf(value) === 'FormData' || holdsFile(value) || hasUriFile;
  const able = types.filter(needsMultipart ? isMultipart : takesData);
  const has = (key: string): boolean => own(value as Record<string, unknown>, key) !== undefined;
  const hasRequiredKeys = (type: string): boolean => own(requires, type)?.every(has) ?? true;
  return able.find(hasRequiredKeys) ?? able[0];
}

function suitableMediaType(value: unknown, body: BodyDescriptor): string | undefined {
  const { types } = body;
  const isUri = types.some((type) => takesEncoded(type, body) && isUriBody(value, type));
  const file = isUri ? (value as UriFile) : asBlob(value);
  if (file) return mediaTypeForFile(file, body);
  if (typeof value === 'string') return types.find((type) => takesEncoded(type, body));
  if (kindOf(value) === 'URLSearchParams') return types.find(isUrlEncoded);
  return isComposite(value) ? mediaTypeForData(value, body) : undefined;
}

/** The first media type that can carry a value, and of those the first whose required keys it has. */
export function chooseMediaType(value: unknown, body: BodyDescriptor): string {
  return suitableMediaType(value, body) ?? body.types[0]!;
}

/** React Native's `fetch` reads a file of the device, but takes only a `Blob` as a whole body. */
function encodeUriBody(file: UriFile, mediaType: string): EncodedBody {
  demandReactNative(file);
  const adapt = async <Sent>(request: Sent): Promise<Sent> => ({
    ...request,
    body: await (await fetch(file.uri)).blob(),
  });
  return { payload: '', type: mediaType.includes('*') ? file.type : mediaType, adapt };
}

function encodeInCharset(value: unknown, mediaType: string, body: BodyDescriptor, features: Features): EncodedBody {
  if (isComposite(value) && !asBlob(value) && essenceOf(mediaType).endsWith('xml'))
    throw new TypeError(`Cannot send an object as ${mediaType}: pass the text.`);
  const encoded = encodeBody(value, mediaType, forMediaType(body.fields, mediaType), features);
  const charset = charsetOf(encoded.type ?? '');
  if (!charset || typeof encoded.payload !== 'string') return encoded;
  if (!isUrlEncoded(mediaType)) return { ...encoded, payload: encodeText(encoded.payload, charset) };
  return { ...encoded, payload: typeof value === 'string' ? value : recodeEscapes(encoded.payload, charset) };
}

export const writeBody: NonNullable<Features['writeBody']> = (value, given, body, features) => {
  const mediaType = given ?? chooseMediaType(value, body);
  if (isUriBody(value, mediaType)) return encodeUriBody(value, mediaType);
  return { ...encodeInCharset(value, mediaType, body, features), adapt: withKnownBody };
};
