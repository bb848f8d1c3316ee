// Interceptors and tests can read a `FormData`, but not the bytes of a multipart body.
import type { BodyWriter, Definition } from '../../client/features.js';

const PLAIN_HEAD =
  /^--.*\r\nContent-Disposition: form-data; name="([^"]*)"(?:; filename="([^"]+)"\r\nContent-Type: (.+))?\r\n\r\n$/;

/** Nothing if a part would change: `FormData` has no other headers, gives text no type, and rewrites line breaks. */
function toFormData(parts: (string | Blob)[]): FormData | undefined {
  const form = new FormData();
  // Each part is three pieces: its head, its content and a line break.
  for (let index = 0; index < parts.length; index += 3) {
    const [, name, fileName, type = ''] = PLAIN_HEAD.exec(parts[index] as string) ?? [];
    const content = parts[index + 1]!;
    if (name === undefined) return undefined;
    if (typeof content === 'string') {
      if (/[\r\n]/.test(content.replace(/\r\n/g, ''))) return undefined;
      form.append(name, content);
      continue;
    }
    if (!fileName) return undefined;
    const isAsGiven = (content as File).name === fileName && content.type === type;
    const file = isAsGiven ? content : new File([content], fileName, { type });
    if (file.type !== type) return undefined;
    form.append(name, file);
  }
  return form;
}

/** The same operation, whose multipart body is a `FormData` wherever that gives the same parts. */
export function withFormData(definition: Definition): Definition {
  const { features } = definition;
  const write = features.writeMultipart;
  const writeMultipart: BodyWriter = (value, mediaType, fields) => {
    const encoded = write?.(value, mediaType, fields, features);
    const isPlain = !mediaType.includes(';') && /^multipart\/form-data;/i.test(encoded?.type ?? '');
    const payload = isPlain && encoded?.parts && toFormData(encoded.parts);
    return payload ? { payload } : encoded;
  };
  return { ...definition, features: { ...features, writeMultipart } };
}
