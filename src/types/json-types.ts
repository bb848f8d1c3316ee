// Which of JSON's types a value may have, null aside.
import { asArray, isObject, type JsonObject } from '../json/value.js';
import { isAnnotation } from '../spec/grammar.js';
import { isComposite, namedTypes } from './composition.js';

export interface JsonTypes {
  /** Absent if no part says. */
  names: string[] | undefined;
  /** Whether the parts contradict each other, and these are the types that were most likely meant. */
  isGuess: boolean;
}

const isContainer = (type: string): boolean => type === 'object' || type === 'array';

/** Whether a part admits no value at all. */
export function isNothing({ not }: JsonObject): boolean {
  return not === true || (isObject(not) && Object.keys(not).every(isAnnotation));
}

export function intersectTypes(first: string[], second: string[]): string[] {
  const narrowed = first.flatMap((type) => {
    if (second.includes(type)) return type;
    if (type === 'integer' && second.includes('number')) return 'integer';
    if (type === 'number' && second.includes('integer')) return 'integer';
    return [];
  });
  return [...new Set(narrowed)];
}

/** Authors and generators add a `type` beside a composition, or an empty `type: object` inside one, without thought. */
const hasCarelessType = (part: JsonObject): boolean =>
  isComposite(part) || (part.type === 'object' && !part.properties && !part.additionalProperties);

/**
 * The types that all parts name. A part that contradicts the earlier ones is taken for a mistake and ignored if its
 * `type` is careless, or, without `isStrict`, if an object or an array is involved.
 */
export function explicitTypes(parts: JsonObject[], { isStrict = false } = {}): JsonTypes {
  const result: JsonTypes = { names: undefined, isGuess: false };
  let typed = parts.filter((part) => part.type !== undefined);
  if (typed.length > 1) typed = [...typed.filter((part) => !hasCarelessType(part)), ...typed.filter(hasCarelessType)];
  for (const part of typed) {
    const own = namedTypes(part)?.filter((type) => type !== 'null');
    if (!own) continue;
    const earlier = result.names;
    if (!earlier) {
      result.names = own;
      continue;
    }
    const both = intersectTypes(earlier, own);
    const isContradiction = !both.length && own.length > 0 && earlier.length > 0;
    const mayBeMistake = hasCarelessType(part) || (!isStrict && [...earlier, ...own].some(isContainer));
    if (isContradiction && mayBeMistake) result.isGuess = true;
    else result.names = both;
  }
  return result;
}

/** The type that keywords suggest where none is named. */
export function impliedType(parts: JsonObject[]): string | undefined {
  for (const part of parts.toReversed()) {
    if ((part.properties ?? part.additionalProperties ?? part.patternProperties) !== undefined) return 'object';
    if (asArray(part.required).length) return 'object';
    if ((part.items ?? part.prefixItems) !== undefined) return 'array';
    if (part.format === 'binary' || part.contentMediaType !== undefined) return 'string';
  }
  return undefined;
}
