import type { Encoding } from '../../descriptors.js';
import type { Features } from '../features.js';
import { isJson } from '../../values/media-types.js';
import { toJson } from '../../values/json.js';
import { asBlob, kindOf } from '../../values/bytes.js';
import { isComposite, toText } from './values.js';

export type Payload = string | Blob | FormData;

export interface EncodedBody {
  payload: Payload;
  /** Absent for a `FormData`, whose sender chooses the boundary. */
  type?: string;
  /** What a multipart payload was joined from: for each part its head, its content and a line break. */
  parts?: (string | Blob)[];
  /** Changes a request, if the platform's `Request` cannot take this payload as it is. */
  adapt?:
    (<Sent extends { headers: Record<string, string>; body: unknown }>(request: Sent) => Promise<Sent>) | undefined;
}

export const BYTES_TYPE = 'application/octet-stream';
export const JSON_TYPE = 'application/json';

export { asBlob, kindOf };

export const toMediaText = (value: unknown, mediaType: string): string =>
  isJson(mediaType) ? toJson(value) : toText(value);

export function encodeBody(
  value: unknown,
  mediaType: string,
  fields: Record<string, Encoding> | undefined,
  features: Features,
): EncodedBody {
  const blob = asBlob(value);
  for (const write of blob || !isComposite(value)
    ? []
    : [features.writeMultipart, features.writeUrlEncoded, features.writeSequence]) {
    const encoded = write?.(value as object, mediaType, fields, features);
    if (encoded) return encoded;
  }
  const guessed = blob
    ? blob.type || BYTES_TYPE
    : typeof value === 'string' && !isJson(mediaType)
      ? 'text/plain'
      : JSON_TYPE;
  const type = mediaType.includes('*') ? guessed : mediaType;
  return { payload: blob ?? toMediaText(value, type), type };
}
