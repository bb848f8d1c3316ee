// Unions and their tags: when Zod's own constructs give the verdict, and infer the client's type.
import type { PropertyView, ValueView } from '../../view/types.js';
import { hasPlainMembers } from './scalars.js';

/** Whether the client's type leaves a property out: a `readOnly` one from a request, a `writeOnly` one from a response. */
export function isOmitted({ direction, readOnly, writeOnly }: PropertyView): boolean {
  if (direction === 'request') return readOnly;
  return direction === 'response' && writeOnly;
}

/** Whether a property has a name that every object inherits, such as `constructor`. Zod would find it on any value. */
export const hasInheritedName = ({ properties }: ValueView): boolean => properties.some(({ name }) => name in {});

/** To Zod a `Date` or a `Blob` is an object too, so a member for objects would take it and copy its keys. */
export function instancesFirst(choices: ValueView[]): ValueView[] {
  const isInstance = ({ isBinary, convertedTo }: ValueView): boolean => isBinary || convertedTo === 'Date';
  if (!choices.some(({ isObject }) => isObject)) return choices;
  return [...choices.filter(isInstance), ...choices.filter((choice) => !isInstance(choice))];
}

const MOST_REPEATED_TAGS = 20;

/** Whether a property lists the tags of a whole family, which each of its members would otherwise repeat. */
export function listsManyTags(property: PropertyView, owner: ValueView): boolean {
  if (!property.isEnum || property.isReference || property.name !== owner.tagProperty) return false;
  const listed = (property.schema as { enum?: unknown }).enum;
  return Array.isArray(listed) && listed.length > MOST_REPEATED_TAGS;
}

/** Whether the client's type has fewer values for the discriminator's property than the schema admits. */
export function isNarrowedByTag(value: ValueView): boolean {
  if (!value.tagValues.length) return false;
  const isRootOfFamily = !value.parents.length && value.subtypes.length > 0;
  if (isRootOfFamily) return false;
  const tag = value.ownProperties.find(({ name }) => name === value.tagProperty);
  return !tag || listsManyTags(tag, value) || tag.enum.length !== value.tagValues.length;
}

/** Whether a property is a required enum that Zod can choose a member by. */
function canBeTag(property: PropertyView): boolean {
  if (!property.required || !property.isEnum || property.nullable) return false;
  return !isOmitted(property) && !property.convertedTo && hasPlainMembers(property);
}

/** Whether each member has the property `name` as a tag, and no two members share a value of it. */
function hasDistinctTags(members: ValueView[], name: string): boolean {
  const seen = new Set<unknown>();
  for (const { properties } of members) {
    const tag = properties.find((property) => property.name === name);
    if (!tag || !canBeTag(tag)) return false;
    for (const { value } of tag.enum) {
      // Thousands of members may share an enum of all their tags, so the search ends at the first repeat.
      if (seen.has(value)) return false;
      seen.add(value);
    }
  }
  return true;
}

/** The name of a property whose value tells the members of a union apart. The discriminator's is tried first. */
export function distinguishingProperty({ choices, tagProperty }: ValueView): string | undefined {
  if (!choices.every((choice) => choice.isObject && !choice.nullable)) return undefined;
  if (tagProperty !== undefined && hasDistinctTags(choices, tagProperty)) return tagProperty;
  return choices[0]?.properties.find((property) => canBeTag(property) && hasDistinctTags(choices, property.name))?.name;
}

/**
 * Whether all members only imply one and the same type, and the union refuses a value of another type anyway. Such a value
 * fits all members, which is too many for `oneOf`, or it fails the type that the union itself declares.
 */
export function refusesOtherTypes({ isExclusive, common }: ValueView, choices: ValueView[]): boolean {
  const type = choices[0]?.type;
  if (!choices.every((choice) => choice.isImplied && choice.type === type)) return false;
  return isExclusive || common?.type === type;
}

/** Whether no value can fit two members, because each is of another JSON type. */
export function differInType(choices: ValueView[]): boolean {
  const typeOf = ({ type, isUnion }: ValueView): string | undefined => {
    if (isUnion) return undefined;
    return type === 'integer' ? 'number' : type;
  };
  const types = choices.map(typeOf);
  return (
    !types.includes(undefined) &&
    new Set(types).size === types.length &&
    choices.filter(({ nullable }) => nullable).length < 2
  );
}
