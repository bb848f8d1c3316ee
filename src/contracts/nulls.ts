// What a null in each field of a form becomes, as data for the runtime.
import type { Content } from '../model/api.js';
import { isJson } from '../model/media-types.js';
import type { Encoding, NullRule } from '../runtime/descriptors.js';
import { alternativesOf } from '../types/alternatives.js';
import { isAbsent, type ApiTypes } from '../types/api-types.js';
import { isKeyed, isList, propertiesOf } from '../types/structure.js';
import type { ResolvedType, Type } from '../types/type.js';

/** How many levels a style is followed into a value. Below that any null is sent, which also ends cycles. */
const DEEPEST = 8;
/** A model counts as several levels, since models that refer to each other multiply. */
const LEVELS_OF_MODEL = 3;

const SENT: NullRule = { as: 'empty' };

const shapesOf = (given: Type[], types: ApiTypes): ResolvedType[] =>
  given.flatMap((type) => alternativesOf(type, types)).map(({ type }) => type);

function admitsNull(given: Type[], shapes: ResolvedType[]): boolean {
  return [...given, ...shapes].some(({ nullable, kind }) => nullable || kind === 'null' || kind === 'any');
}

/** The types of what is under no declared key: the items of a list, or the values of a map. */
function othersIn(shape: ResolvedType, types: ApiTypes): Type[] {
  if (shape.kind === 'any') return [shape];
  if (shape.kind === 'array') return [shape.items?.() ?? types.of()];
  if (shape.kind === 'tuple') return [...shape.prefixItems, shape.items ?? []].flat().map((item) => item());
  if (shape.kind !== 'object' && shape.kind !== 'map') return [];
  const declared = [...shape.patterns.map(({ type }) => type()), ...(shape.values ? [shape.values()] : [])];
  return declared.length || shape.isClosed || shape.kind === 'object' ? declared : [types.of()];
}

/** The rules by key, with `*` for any other key. A key without a rule is listed only to exempt it from that one. */
function rulesIn(
  shapes: ResolvedType[],
  types: ApiTypes,
  ruleFor: (given: Type[], key: string) => NullRule | undefined,
): Record<string, NullRule> {
  const others = shapes.flatMap((shape) => othersIn(shape, types));
  const usual = others.length ? ruleFor(others, '*') : undefined;
  const byKey = new Map<string, Type[]>();
  for (const { name, type } of shapes.flatMap(propertiesOf)) byKey.set(name, [...(byKey.get(name) ?? []), type()]);
  const rules = new Map<string, NullRule>(usual ? [['*', usual]] : []);
  for (const [key, given] of byKey) {
    const rule = ruleFor(given, key);
    if (rule ?? usual) rules.set(key, rule ?? {});
  }
  return Object.fromEntries(rules);
}

/** For a value that a style spreads out, where only the empty value can stand for null. */
function styledRule(given: Type[], types: ApiTypes, levels: number): NullRule | undefined {
  const shapes = shapesOf(given, types);
  const as = admitsNull(given, shapes) ? 'empty' : undefined;
  if (shapes.some(({ kind }) => kind === 'any')) return SENT;
  if (!shapes.some((shape) => isKeyed(shape) || isList(shape))) return as && SENT;
  if (levels <= 0) return SENT;
  const left = levels - (given.some(({ kind }) => kind === 'reference') ? LEVELS_OF_MODEL : 1);
  const inner = rulesIn(shapes, types, (inside) => styledRule(inside, types, left));
  return as || Object.keys(inner).length ? { as, inner } : undefined;
}

/** For a value that is one entry, or a list with one entry for each item. An object is JSON, which has a null. */
function plainRule(given: Type[], { type }: Encoding, types: ApiTypes): NullRule | undefined {
  const formOf = (values: Type[]): NullRule['as'] => {
    const shapes = shapesOf(values, types);
    if (!admitsNull(values, shapes)) return undefined;
    const isSentAsJson = type ? isJson(type.split(',')[0]!) : shapes.some(isKeyed);
    return isSentAsJson ? 'json' : 'empty';
  };
  const as = formOf(given);
  const lists = shapesOf(given, types).filter(isList);
  if (!lists.length) return as && { as };
  const ofItems = formOf(lists.flatMap((list) => othersIn(list, types)));
  return (as ?? ofItems) && { as, inner: ofItems ? { '*': { as: ofItems } } : {} };
}

/** The encodings of a form's fields, each with its rule for null. */
export function withNullRules(
  encodings: Record<string, Encoding> | undefined,
  content: Content,
  types: ApiTypes,
): Record<string, Encoding> | undefined {
  const forms = shapesOf([types.ofContent(content)], types).filter((shape) => !isList(shape));
  const fields = new Map(Object.entries(encodings ?? {}));
  const isRequired = (key: string): boolean =>
    forms.every((form) =>
      propertiesOf(form).some((one) => one.name === key && one.required && !isAbsent(one, 'request')),
    );
  const rules = rulesIn(forms, types, (given, key) => {
    const encoding = fields.get(key) ?? {};
    const rule = encoding.style ? styledRule(given, types, DEEPEST) : plainRule(given, encoding, types);
    return !rule?.as && isRequired(key) ? { ...rule, as: 'refused' } : rule;
  });
  for (const [key, nulls] of Object.entries(rules)) fields.set(key, { ...fields.get(key), nulls });
  return fields.size ? Object.fromEntries(fields) : undefined;
}
