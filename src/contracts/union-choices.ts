// How the runtime tells which members of a union a value belongs to, without a validator.
import type { ConversionChoice, Trait } from '../runtime/descriptors.js';
import type { ApiTypes } from '../types/api-types.js';
import { convertedForm, type ScalarOptions } from '../types/scalars.js';
import { valueKindOf } from '../types/enums.js';
import { propertiesOf } from '../types/structure.js';
import type { Property, ResolvedType, Tag, Type } from '../types/type.js';
import { recordUnlessEmpty, unlessEmpty } from './optional-fields.js';

type TraitFinder = (type: Type | undefined) => Trait | undefined;

/** How far into a value the members are compared. It keeps the table small, and ends cycles. */
const DEEPEST = 3;

const KINDS: Partial<Record<string, Trait['kind']>> = {
  string: 'string',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  array: 'array',
  tuple: 'array',
  object: 'object',
  map: 'object',
};

/** A property that belongs to one direction is absent in the other. */
const isAlwaysPresent = ({ required, readOnly, writeOnly }: Property): boolean => required && !readOnly && !writeOnly;

const namesOf = (properties: Property[]): string[] | undefined => unlessEmpty(properties.map(({ name }) => name));

/** The values of an enum, if `===` can compare them and JSON can hold them. */
function listedValues(type: ResolvedType): unknown[] | undefined {
  if (type.kind !== 'enum') return undefined;
  const values = type.members.map(({ value }) => value);
  return values.some((value) => /object|bigint/.test(typeof value)) ? undefined : values;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

const differ = (values: unknown[]): boolean => new Set(values.map((value) => JSON.stringify(value))).size > 1;

export class UnionChoices {
  readonly #types: ApiTypes;
  readonly #scalars: ScalarOptions;

  constructor(types: ApiTypes, scalars: ScalarOptions) {
    this.#types = types;
    this.#scalars = scalars;
  }

  /** One choice for each member, in their order. */
  describe(members: { type: ResolvedType; tag: Tag | undefined }[]): ConversionChoice[] {
    const described = members.map(({ type, tag }) => ({ type, choice: this.#byKeys(type, tag) }));
    const choices = described.map(({ choice }) => choice);
    // Only members that a constant does not tell apart need a closer look.
    const constants = Object.keys(choices[0]?.listed ?? {}).filter((key) =>
      choices.every(({ listed }) => listed?.[key]?.length === 1),
    );
    const groups = groupBy(described, ({ choice }) => JSON.stringify(constants.map((key) => choice.listed?.[key])));
    for (const rivals of groups.values()) {
      const rivalTypes = rivals.map(({ type }) => type);
      const traits = this.#traitsOf(rivalTypes, 0);
      for (const { type, choice } of rivals) choice.trait = traits.get(type);
    }
    return choices;
  }

  #byKeys(type: ResolvedType, tag: Tag | undefined): ConversionChoice {
    const properties = propertiesOf(type);
    const listed = new Map<string, unknown[]>();
    for (const property of properties) {
      const values = listedValues(this.#types.resolve(property.type()));
      if (values) listed.set(property.name, values);
    }
    if (tag) listed.set(tag.property, tag.values);
    return {
      required: namesOf(properties.filter(isAlwaysPresent)),
      optional: namesOf(properties.filter((property) => !isAlwaysPresent(property))),
      listed: listed.size ? Object.fromEntries(listed) : undefined,
    };
  }

  #kindOf(type: ResolvedType): Trait['kind'] {
    const form = convertedForm(type, this.#scalars);
    if (form) return form === 'Date' ? 'date-time' : 'int64';
    return KINDS[valueKindOf(type)];
  }

  /** For types that may stand at the same place in a value, what sets each apart from the others. */
  #traitsOf(given: ResolvedType[], depth: number): Map<ResolvedType, Trait> {
    const rivals = [...new Set(given)];
    const traits = new Map<ResolvedType, Trait>();
    if (rivals.length < 2 || depth > DEEPEST) return traits;

    const traitOfInner = this.#compare(rivals.map(innerOf), depth + 1);
    const traitFinders = new Map<string, TraitFinder>();
    for (const [name, namesakes] of groupBy(rivals.flatMap(propertiesOf), ({ name }) => name)) {
      const propertyTypes = namesakes.map(({ type }) => type());
      traitFinders.set(name, this.#compare(propertyTypes, depth + 1));
    }

    // At the top, the choice itself lists the required keys.
    const requiredOf = (type: ResolvedType): string[] | undefined =>
      depth ? namesOf(propertiesOf(type).filter(isAlwaysPresent)) : undefined;
    const kindsDiffer = differ(rivals.map((type) => this.#kindOf(type)));
    const valuesDiffer = differ(rivals.map(listedValues));
    const requiredDiffer = differ(rivals.map(requiredOf));

    for (const type of rivals) {
      const properties: [string, Trait][] = [];
      for (const property of propertiesOf(type)) {
        const trait = traitFinders.get(property.name)?.(property.type());
        if (trait) properties.push([property.name, trait]);
      }
      const trait: Trait = {
        kind: kindsDiffer ? this.#kindOf(type) : undefined,
        values: valuesDiffer ? listedValues(type) : undefined,
        required: requiredDiffer ? requiredOf(type) : undefined,
        properties: recordUnlessEmpty(properties),
        each: traitOfInner(innerOf(type)),
      };
      if (Object.values(trait).some(Boolean)) traits.set(type, trait);
    }
    return traits;
  }

  /** Compares the types that the rivals have at one place inside them. */
  #compare(innerTypes: (Type | undefined)[], depth: number): TraitFinder {
    const resolved = innerTypes.flatMap((type) => (type ? this.#types.resolve(type) : []));
    const traits = this.#traitsOf(resolved, depth);
    return (type) => type && traits.get(this.#types.resolve(type));
  }
}

/** The type of a list's items, or of a map's values. */
function innerOf(type: ResolvedType): Type | undefined {
  if (type.kind === 'array') return type.items?.();
  if (type.kind === 'map') return type.values?.();
  return undefined;
}
