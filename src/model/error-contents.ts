import { asArray, asObject, type Json } from '../json/value.js';
import type { Spec } from '../spec/spec.js';
import type { Content } from './api.js';
import { isJson, isMultipart, isStream, isText, isWildcard } from './media-types.js';

const carriesObjects = ({ mediaType }: Content): boolean =>
  isJson(mediaType) || isWildcard(mediaType) || isMultipart(mediaType) || /[/+-](xml|yaml)\s*(;|$)/i.test(mediaType);

function isStructured(written: Json | undefined, spec: Spec, depth = 0): boolean {
  const { type, properties, additionalProperties, items, allOf, oneOf, anyOf } = asObject(spec.follow(written));
  if (type !== undefined) return [type].flat().some((name) => name === 'object' || name === 'array');
  if (properties ?? additionalProperties ?? items) return true;
  // A schema may be composed of itself.
  return depth < 4 && [allOf, oneOf, anyOf].flatMap(asArray).some((part) => isStructured(part, spec, depth + 1));
}

/**
 * Swagger 2.0 has one `produces` for all responses, so the errors of a download claim to be archives or images, and specs
 * that were converted from it say the same. An error whose schema describes data is JSON before it is any of those.
 */
export function errorContents(contents: Content[], spec: Spec): Content[] {
  const [first] = contents;
  if (!first || contents.some(carriesObjects)) return contents;
  const isSwagger2 = spec.version === '2.0';
  const isBytes = contents.every(({ mediaType }) => !isText(mediaType) && !isStream(mediaType));
  const { type, format } = asObject(spec.follow(first.schema));
  const isPlainText = type === 'string' && format === undefined;
  const isData = isStructured(first.schema, spec) ? isSwagger2 || isBytes : isSwagger2 && isBytes && isPlainText;
  return isData ? [{ ...first, mediaType: 'application/json' }, ...contents] : contents;
}
