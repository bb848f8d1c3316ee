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

export const KIND = Symbol('kind');
/** On each object that the view makes: the names of the fields that a pack has added to it. */
export const ADDED = Symbol('added');
const SOURCE = Symbol('source');
const VALUES = Symbol('values');
/** Stands for a field that has been computed as `undefined`. */
const NOTHING = Symbol('nothing');

/** Through a reference these can go on for ever, and the model that it names has them. */
const NESTED = ['properties', 'items', 'values', 'choices', 'keys', 'patterns', 'tupleItems', 'rules'];

/** These only repeat, in another arrangement, what other fields show. */
const REPEATING = ['ownProperties', 'members', 'subtypes', 'declarations', 'enums'];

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

/** A field as it is printed. */
export function shownField(item: Record<string, unknown>, name: string): unknown {
  // A callback can lead back to its operation, and the root has them all.
  if (name === 'callbacks' && KIND in item && item[KIND] === 'operation' && Array.isArray(item.callbacks))
    return item.callbacks.map((callback: { name: string }) => `(the callback ${callback.name})`);
  if (['common', 'ownValue', 'inputValue', 'streamItem'].includes(name) && item[name]) return '(a value)';
  if (REPEATING.includes(name) && Array.isArray(item[name]))
    return (item[name] as { name?: string; declaration?: Named; kind?: string }[]).map(
      (one) => `(${one.name ?? one.declaration?.typeName ?? one.kind})`,
    );
  return NESTED.includes(name) && item.model ? '(as in its model)' : (item[name] ?? null);
}

function plainFields(this: Record<string, unknown>): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const name in this) fields[name] = shownField(this, name);
  return fields;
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
  const own = fields as unknown as Record<string, (source: unknown, self: object) => unknown>;
  // What a pack adds to values reaches all that has a value's fields, but never takes the place of its other ones.
  const ofValues = Object.entries('tsType' in own ? (extra.value ?? {}) : {}).filter(
    ([name]) => kind === 'value' || !KIND_FIELDS.includes(name) || !(name in own),
  );
  const added = [...ofValues, ...Object.entries(extra[kind] ?? {})].map(
    ([name, compute]) => [name, (_: unknown, self: object) => compute(self)] as const,
  );
  const prototype = { [KIND]: kind, [ADDED]: new Set(added.map(([name]) => name)) };
  // Most fields are never read, so only those that are get a place.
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

const NOTHING_ADDED = { value: new Set() };

/** Marks a plain object as the view's, and not the spec's or a pack's. */
export const asViewPart = <Part extends object>(part: Part): Part => Object.defineProperty(part, ADDED, NOTHING_ADDED);
