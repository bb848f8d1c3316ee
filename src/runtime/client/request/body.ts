import type { Encoding } from '../../descriptors.js';
import type { EncodedBody, Features, Payload } from '../features.js';
import { isJson } from '../../values/media-types.js';
import { toJson } from '../../values/json.js';
import { asBlob, kindOf } from '../../values/bytes.js';
import { isComposite, toText } from './values.js';

export type { EncodedBody, Payload };

export const BYTES_TYPE = 'application/octet-stream';
export const JSON_TYPE = 'application/json';

export { asBlob, kindOf };

export const toMediaText = (value: unknown, mediaType: string): string =>
  isJson(mediaType) ? toJson(value) : toText(value);

/** The media type to send where the spec has only a range, such as `image/*`. */
function guessMediaType(value: unknown, blob: Blob | undefined, range: string): string {
  if (blob) return blob.type || BYTES_TYPE;
  return typeof value === 'string' && !isJson(range) ? 'text/plain' : JSON_TYPE;
}

export function encodeBody(
  value: unknown,
  mediaType: string,
  fields: Record<string, Encoding> | undefined,
  features: Features,
): EncodedBody {
  const blob = asBlob(value);
  if (!blob && isComposite(value)) {
    for (const write of [features.writeMultipart, features.writeUrlEncoded, features.writeSequence]) {
      const encoded = write?.(value, mediaType, fields, features);
      if (encoded) return encoded;
    }
  }
  const type = mediaType.includes('*') ? guessMediaType(value, blob, mediaType) : mediaType;
  return { payload: blob ?? toMediaText(value, type), type };
}
