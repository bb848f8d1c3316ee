// What a null in each field of a form becomes, as data for the runtime.
import type { Content } from '../model/api.js';
import { isJson } from '../model/media-types.js';
import type { Encoding, NullRule } from '../runtime/descriptors.js';
import { alternativesOf } from '../types/alternatives.js';
import { isOmittedIn, type ApiTypes } from '../types/api-types.js';
import { isKeyed, isList, propertiesOf } from '../types/structure.js';
import type { ResolvedType, Type } from '../types/type.js';

/** How many levels a style is followed into a value. Below that any null is sent, which also ends cycles. */
const DEEPEST = 8;
/** A model counts as several levels, since models that refer to each other multiply. */
const LEVELS_OF_MODEL = 3;

const SENT_AS_EMPTY: NullRule = { as: 'empty' };

/** The members of a union that adds nothing to them. They need no merging, which would read each schema again. */
function plainMembersOf(type: Type): ResolvedType[] | undefined {
  if (type.kind !== 'union' || type.common().kind !== 'any') return undefined;
  const members: ResolvedType[] = [];
  for (const { type: member } of type.members()) {
    if (member.kind === 'reference' || member.kind === 'union') return undefined;
    members.push(member);
  }
  return members;
}

/** All that a value may be, if it has one of the declared types. A union stands for its members. */
function shapesOf(declared: Type[], types: ApiTypes): ResolvedType[] {
  const shapes: ResolvedType[] = [];
  for (const type of declared) {
    const alternatives = plainMembersOf(type) ?? alternativesOf(type, types).map((alternative) => alternative.type);
    shapes.push(...alternatives);
  }
  return shapes;
}

const admitsNull = ({ nullable, kind }: Type): boolean => nullable || kind === 'null' || kind === 'any';

/** The types of what is under no declared key: the items of a list, or the values of a map. */
function undeclaredIn(shape: ResolvedType, types: ApiTypes): Type[] {
  if (shape.kind === 'any') return [shape];
  if (shape.kind === 'array') return [shape.items?.() ?? types.of()];
  if (shape.kind === 'tuple') return [...shape.prefixItems, shape.items ?? []].flat().map((item) => item());
  if (!isKeyed(shape)) return [];

  const values = shape.patterns.map(({ type }) => type());
  if (shape.values) values.push(shape.values());
  const takesAnything = shape.kind === 'map' && !shape.isClosed && !values.length;
  return takesAnything ? [types.of()] : values;
}

/** The rules by key, with `*` for any other key. A key without a rule is listed only to exempt it from that of `*`. */
function rulesIn(
  shapes: ResolvedType[],
  types: ApiTypes,
  ruleFor: (declared: Type[], key: string) => NullRule | undefined,
): Record<string, NullRule> {
  const undeclared: Type[] = [];
  const typesByKey = new Map<string, Type[]>();
  for (const shape of shapes) {
    undeclared.push(...undeclaredIn(shape, types));
    for (const { name, type } of propertiesOf(shape)) typesByKey.set(name, [...(typesByKey.get(name) ?? []), type()]);
  }

  const rules = new Map<string, NullRule>();
  const otherKeysRule = undeclared.length ? ruleFor(undeclared, '*') : undefined;
  if (otherKeysRule) rules.set('*', otherKeysRule);
  for (const [key, declared] of typesByKey) {
    const rule = ruleFor(declared, key);
    if (rule) rules.set(key, rule);
    else if (otherKeysRule) rules.set(key, {});
  }
  return Object.fromEntries(rules);
}

/** For a value that a style spreads out, where only the empty value can stand for null. */
function styledRule(declared: Type[], types: ApiTypes, levels: number): NullRule | undefined {
  const shapes = shapesOf(declared, types);
  if (shapes.some(({ kind }) => kind === 'any')) return SENT_AS_EMPTY;

  const isNullable = declared.some(admitsNull) || shapes.some(admitsNull);
  const hasParts = shapes.some((shape) => isKeyed(shape) || isList(shape));
  if (!hasParts) return isNullable ? SENT_AS_EMPTY : undefined;
  if (levels <= 0) return SENT_AS_EMPTY;

  const isModel = declared.some(({ kind }) => kind === 'reference');
  const levelsLeft = levels - (isModel ? LEVELS_OF_MODEL : 1);
  const inner = rulesIn(shapes, types, (part) => styledRule(part, types, levelsLeft));
  if (isNullable) return { as: 'empty', inner };
  return Object.keys(inner).length ? { as: undefined, inner } : undefined;
}

/** How a null is written as one entry of a form. An object is sent as JSON, which has a null of its own. */
function nullEntry(declared: Type[], encoding: Encoding, types: ApiTypes): NullRule['as'] {
  const shapes = shapesOf(declared, types);
  if (!declared.some(admitsNull) && !shapes.some(admitsNull)) return undefined;
  const firstMediaType = encoding.type?.split(',')[0];
  const isSentAsJson = firstMediaType ? isJson(firstMediaType) : shapes.some(isKeyed);
  return isSentAsJson ? 'json' : 'empty';
}

/** For a value that is one entry, or a list with one entry for each item. */
function plainRule(declared: Type[], encoding: Encoding, types: ApiTypes): NullRule | undefined {
  const as = nullEntry(declared, encoding, types);
  const lists = shapesOf(declared, types).filter(isList);
  if (!lists.length) return as ? { as } : undefined;

  const items = lists.flatMap((list) => undeclaredIn(list, types));
  const itemsAs = nullEntry(items, encoding, types);
  if (itemsAs) return { as, inner: { '*': { as: itemsAs } } };
  return as ? { as, inner: {} } : undefined;
}

function requires(form: ResolvedType, key: string): boolean {
  const property = propertiesOf(form).find(({ name }) => name === key);
  return property !== undefined && property.required && !isOmittedIn(property, 'request');
}

/** The encodings of a form's fields, each with its rule for null. */
export function withNullRules(
  encodings: Record<string, Encoding> | undefined,
  content: Content,
  types: ApiTypes,
): Record<string, Encoding> | undefined {
  const forms = shapesOf([types.ofContent(content)], types).filter((shape) => !isList(shape));
  const fields = new Map(Object.entries(encodings ?? {}));
  const rules = rulesIn(forms, types, (declared, key) => {
    const encoding = fields.get(key) ?? {};
    const rule = encoding.style ? styledRule(declared, types, DEEPEST) : plainRule(declared, encoding, types);
    if (rule?.as) return rule;
    // A null that cannot be sent is left out, which a required field must not be.
    return forms.every((form) => requires(form, key)) ? { ...rule, as: 'refused' } : rule;
  });
  for (const [key, nulls] of Object.entries(rules)) fields.set(key, { ...fields.get(key), nulls });
  return fields.size ? Object.fromEntries(fields) : undefined;
}
