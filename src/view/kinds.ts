import type { Named } from './types.js';

/** How each field of a view object comes from what the object stands for. */
export type Fields<Source, ViewInterface> = {
  [Key in keyof ViewInterface]-?: (source: Source, self: ViewInterface) => ViewInterface[Key];
};

/** Fields that a pack adds, by kind and name. */
export type ExtraFields = Record<string, Record<string, (self: object) => unknown> | undefined>;

/** The kinds of view object that a template can name and a pack can extend, with their shapes. */
export const KINDS: Record<string, string> = {
  root: 'View',
  api: 'ApiView',
  server: 'ServerView',
  securityScheme: 'SecuritySchemeView',
  tag: 'TagView',
  operation: 'OperationView',
  parameter: 'ParameterView',
  body: 'BodyView',
  response: 'ResponseView',
  content: 'ContentView',
  model: 'ModelView',
  property: 'PropertyView',
  value: 'ValueView',
  declaration: 'DeclarationView',
};

/** The shapes of objects that are of a kind and have further fields. */
const EXTENDED_KINDS: Record<string, string> = { FormFieldView: 'property', ScopedSchemeView: 'securityScheme' };

export const kindOfShape = (shape: string): string | undefined =>
  EXTENDED_KINDS[shape] ?? Object.keys(KINDS).find((kind) => KINDS[kind] === shape);

export const KIND = Symbol('kind');
/** On each object that the view makes: the names of the fields that a pack has added to it. */
export const ADDED = Symbol('added');
/** On each item: the part of the model that it shows. */
export const SOURCE = Symbol('source');
const VALUES = Symbol('values');
/** Stands for a field that has been computed as `undefined`. */
const NOTHING = Symbol('nothing');

/** These fields are not printed for a reference: they could go on for ever, and the model that it names shows them. */
const NESTED = ['properties', 'items', 'values', 'choices', 'keys', 'patterns', 'tupleItems', 'rules'];

/** These only repeat, in another arrangement, what other fields show. */
const REPEATING = ['ownProperties', 'members', 'subtypes', 'declarations', 'enums'];

/** Each of these holds one further value, which is not printed in full. */
const INNER_VALUES = ['common', 'ownValue', 'inputValue', 'streamItem'];

/** Reading one of these notes what the file has to import, so each reading counts. */
const UNCACHED = ['targetType', 'baseType', 'underlyingType', 'targetImports'];

/** What a model, a property, a parameter or a content has besides its value. */
const KIND_FIELDS = `name memberName identifier typeName fileName description extensions title deprecated discriminator
  required readOnly writeOnly in key style explode allowReserved mediaType isJson isForm isStream examples inputTypeName
  inputTsType`.split(/\s+/);

interface Instance {
  [SOURCE]: unknown;
  [VALUES]: unknown[];
}

const shortLabel = (item: { name?: string; declaration?: Named; kind?: string }): string =>
  `(${item.name ?? item.declaration?.typeName ?? item.kind})`;

/** A field as it is printed. */
export function shownField(item: Record<string, unknown>, name: string): unknown {
  // A callback can lead back to its operation, and the root has them all.
  if (name === 'callbacks' && KIND in item && item[KIND] === 'operation' && Array.isArray(item.callbacks))
    return item.callbacks.map((callback: { name: string }) => `(the callback ${callback.name})`);
  if (INNER_VALUES.includes(name) && item[name]) return '(a value)';
  if (REPEATING.includes(name) && Array.isArray(item[name])) return item[name].map(shortLabel);
  if (NESTED.includes(name) && item.model) return '(as in its model)';
  return item[name] ?? null;
}

function plainFields(this: Record<string, unknown>): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const name in this) fields[name] = shownField(this, name);
  return fields;
}

type Compute = (source: unknown, self: object) => unknown;

/** The fields that a pack adds to a kind, whose built-in fields are `own`. */
function addedFields(kind: string, own: Record<string, Compute>, extra: ExtraFields): Map<string, Compute> {
  const added = new Map<string, Compute>();
  // What a pack adds to values reaches each kind that has a value's fields, but never replaces that kind's other fields.
  if ('tsType' in own) {
    for (const [name, compute] of Object.entries(extra.value ?? {})) {
      const belongsToKind = kind !== 'value' && KIND_FIELDS.includes(name) && name in own;
      if (!belongsToKind) added.set(name, (_, self) => compute(self));
    }
  }
  for (const [name, compute] of Object.entries(extra[kind] ?? {})) added.set(name, (_, self) => compute(self));
  return added;
}

/**
 * Returns a maker of view objects. Each field is computed when it is first read, and every object has every field, so
 * a template never sees an outer field of the same name instead.
 */
export function defineKind<Source, ViewInterface extends object>(
  kind: string,
  fields: Fields<Source, ViewInterface>,
  extra: ExtraFields,
): (source: Source) => ViewInterface {
  const own = fields as unknown as Record<string, Compute>;
  const added = addedFields(kind, own, extra);
  const prototype = { [KIND]: kind, [ADDED]: new Set(added.keys()) };
  // Most fields are never read, so a field gets its place in each object's `VALUES` only when it is first read.
  let places = 0;
  for (const [name, compute] of new Map([...Object.entries(own), ...added])) {
    let place = -1;
    function cached(this: Instance): unknown {
      const values = this[VALUES];
      if (place < 0) place = places++;
      const known = values[place];
      if (known !== undefined) return known === NOTHING ? undefined : known;
      const value = compute(this[SOURCE], this);
      values[place] = value === undefined ? NOTHING : value;
      return value;
    }
    function uncached(this: Instance): unknown {
      return compute(this[SOURCE], this);
    }
    Object.defineProperty(prototype, name, { enumerable: true, get: UNCACHED.includes(name) ? uncached : cached });
  }
  for (const key of ['toJSON', Symbol.for('nodejs.util.inspect.custom')])
    Object.defineProperty(prototype, key, { value: plainFields });
  return (source) => {
    const instance = Object.create(prototype) as Instance;
    instance[SOURCE] = source;
    instance[VALUES] = new Array<unknown>(places);
    return instance as ViewInterface;
  };
}

/** A view object with further fields, which it has only in one place. The object itself stays as it is. */
export const withFields = <Item extends object, Further extends object>(item: Item, further: Further): Item & Further =>
  Object.create(item, Object.getOwnPropertyDescriptors(further)) as Item & Further;

const NOTHING_ADDED = { value: new Set() };

/** Marks a plain object as the view's, and not the spec's or a pack's. */
export const asViewPart = <Part extends object>(part: Part): Part => Object.defineProperty(part, ADDED, NOTHING_ADDED);

/** The root's fields that each hold the whole spec in some form. For a large spec they take seconds. */
export const WHOLE_SPEC = [
  'swaggerObject',
  'swaggerJSON',
  'JSONSchemas',
  'contractJSON',
  'mockJSON',
  'contractListing',
  'mockListing',
  'schemaFiles',
];
