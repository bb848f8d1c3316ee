// How the runtime tells which members of a union a value belongs to, without a validator.
import type { ConversionChoice, Trait } from '../runtime/descriptors.js';
import type { ApiTypes } from '../types/api-types.js';
import { convertedForm, type ScalarOptions } from '../types/scalars.js';
import { valueKindOf } from '../types/enums.js';
import { propertiesOf } from '../types/structure.js';
import type { Property, ResolvedType, Tag, Type } from '../types/type.js';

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

export const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);

/** A property that belongs to one direction is absent in the other. */
const isAlways = ({ required, readOnly, writeOnly }: Property): boolean => required && !readOnly && !writeOnly;

const namesOf = (properties: Property[]): string[] | undefined => unlessEmpty(properties.map(({ name }) => name));

function listedValues(type: ResolvedType): unknown[] | undefined {
  const values = type.kind === 'enum' ? type.members.map(({ value }) => value) : undefined;
  return values?.some((value) => /object|bigint/.test(typeof value)) ? undefined : values;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return [...groups.values()];
}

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
    for (const rivals of groupBy(described, ({ choice }) =>
      JSON.stringify(constants.map((key) => choice.listed![key])),
    )) {
      const traits = this.#traitsOf(
        rivals.map(({ type }) => type),
        0,
      );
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
      required: namesOf(properties.filter(isAlways)),
      optional: namesOf(properties.filter((property) => !isAlways(property))),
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
    if (rivals.length < 2 || depth > DEEPEST) return new Map();
    const compare = (inner: (Type | undefined)[]): ((type: Type | undefined) => Trait | undefined) => {
      const traits = this.#traitsOf(
        inner.flatMap((type) => (type ? this.#types.resolve(type) : [])),
        depth + 1,
      );
      return (type) => type && traits.get(this.#types.resolve(type));
    };
    const ofInner = compare(rivals.map(innerOf));
    const ofProperty = new Map(
      groupBy(rivals.flatMap(propertiesOf), ({ name }) => name).map((same) => [
        same[0]!.name,
        compare(same.map(({ type }) => type())),
      ]),
    );
    const ownTraits = rivals.map((type) => ({
      kind: this.#kindOf(type),
      values: listedValues(type),
      required: depth ? namesOf(propertiesOf(type).filter(isAlways)) : undefined,
    }));
    const differ = (key: keyof (typeof ownTraits)[number]): boolean =>
      new Set(ownTraits.map((trait) => JSON.stringify(trait[key]))).size > 1;
    const byKind = differ('kind');
    const byValues = differ('values');
    const byRequired = differ('required');

    return new Map(
      rivals.flatMap((type, index): [ResolvedType, Trait][] => {
        const { kind, values, required } = ownTraits[index]!;
        const properties = propertiesOf(type)
          .map(({ name, type: inner }) => [name, ofProperty.get(name)!(inner())] as const)
          .filter((entry): entry is [string, Trait] => entry[1] !== undefined);
        const trait: Trait = {
          kind: byKind ? kind : undefined,
          values: byValues ? values : undefined,
          required: byRequired ? required : undefined,
          properties: properties.length ? Object.fromEntries(properties) : undefined,
          each: ofInner(innerOf(type)),
        };
        return Object.values(trait).some(Boolean) ? [[type, trait]] : [];
      }),
    );
  }
}

/** The type of a list's items, or of a map's values. */
function innerOf(type: ResolvedType): Type | undefined {
  if (type.kind === 'array') return type.items?.();
  if (type.kind === 'map') return type.values?.();
  return undefined;
}
