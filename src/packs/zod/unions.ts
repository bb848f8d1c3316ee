// Unions and their tags: when Zod's own constructs give the verdict, and infer the client's type.
import type { PropertyView, ValueView } from '../../view/types.js';
import { hasPlainMembers } from './scalars.js';

export const isAbsent = ({ direction, readOnly, writeOnly }: PropertyView): boolean =>
  direction === 'request' ? readOnly : direction === 'response' && writeOnly;

/** Whether Zod's own reading of an object would be misled by one of these names. */
export const hasInheritedName = ({ properties }: ValueView): boolean => properties.some(({ name }) => name in {});

/** To Zod a `Date` or a `Blob` is an object too, so a member for objects would take it and copy its keys. */
export function instancesFirst(choices: ValueView[]): ValueView[] {
  const isInstance = ({ isBinary, convertedTo }: ValueView): boolean => isBinary || convertedTo === 'Date';
  return choices.some(({ isObject }) => isObject)
    ? [...choices.filter(isInstance), ...choices.filter((choice) => !isInstance(choice))]
    : choices;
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
  if (!value.tagValues.length || (!value.parents.length && value.subtypes.length > 0)) return false;
  const tag = value.ownProperties.find(({ name }) => name === value.tagProperty);
  return !tag || listsManyTags(tag, value) || tag.enum.length !== value.tagValues.length;
}

/** A property that every member requires, and of which each admits other values. */
export function fixedTag({ choices, tagProperty }: ValueView): string | undefined {
  if (!choices.every((choice) => choice.isObject && !choice.nullable)) return undefined;
  const isTag = (property: PropertyView | undefined): boolean =>
    property !== undefined &&
    property.required &&
    property.isEnum &&
    !property.nullable &&
    !isAbsent(property) &&
    !property.convertedTo &&
    hasPlainMembers(property);
  const names = [
    ...(tagProperty === undefined ? [] : [tagProperty]),
    ...choices[0]!.properties.filter(isTag).map(({ name }) => name),
  ];
  return names.find((name) => {
    const seen = new Set<unknown>();
    // It stops at the first repeat, since thousands of members may share an enum of all their tags.
    return choices.every(({ properties }) => {
      const tag = properties.find((property) => property.name === name);
      return isTag(tag) && tag!.enum.every(({ value }) => !seen.has(value) && seen.add(value));
    });
  });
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
