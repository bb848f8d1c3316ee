import type { Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import { uncachedTypeOf, isAbsent, type ApiTypes } from '../types/api-types.js';
import type { ConvertedForm } from '../types/scalars.js';
import type { MapType, ObjectType, Property, ResolvedType, Tag, Type } from '../types/type.js';
import { commentOn } from './comments.js';
import { intersection, objectOf, print, spaced, union, type Expression } from './expression.js';
import { docComment, propertyKey, stringLiteral } from './syntax.js';

export const FREE_OBJECT = '{ [key: string]: unknown }';

/** What printing an object needs of the `TypePrinter`. */
interface Printer {
  readonly types: ApiTypes;
  readonly direction: Direction | undefined;
  value(type: Type): Expression;
  name(model: Model): string;
  global(name: string): string;
  convertedForm(type: Type): ConvertedForm | undefined;
  tagMember(tag: Tag): string;
}

type Keyed = ObjectType | MapType;

const DOC_COMMENTS = /\n *\/\*\*.*?\*\/(?=\n)/gs;
const MOST_REPEATED_LINES = 20;

const SCALARS = new Set(['any', 'never', 'null', 'boolean', 'integer', 'number', 'string', 'enum']);

/** Whether `&` gives the narrower of two types of a property. For lists and files it gives a type that is of no use. */
export function intersectsWell(printer: Printer, wide: Type, narrow: Type): boolean {
  const [outer, inner] = [wide, narrow].map((type) => printer.types.resolve(type).kind);
  return (
    wide === narrow ||
    outer === 'any' ||
    (SCALARS.has(outer!) && SCALARS.has(inner!) && printer.convertedForm(wide) === printer.convertedForm(narrow))
  );
}

const hasIndex = ({ values, patterns }: Keyed): boolean => values !== undefined || patterns.length > 0;

/** Whether `&` would apply the index signature of one type to the properties of another. */
export function bindsProperties(printer: Printer, keyed: ResolvedType, other: ResolvedType): boolean {
  if ((keyed.kind !== 'object' && keyed.kind !== 'map') || other.kind !== 'object') return false;
  return (
    keyed.patterns.length > 0 || (keyed.values !== undefined && printer.types.resolve(keyed.values()).kind !== 'any')
  );
}

function otherValues(printer: Printer, { values, patterns }: Keyed): Expression {
  if (!values && !patterns.length) return 'unknown';
  return union(
    [...patterns.map(({ type }) => type()), ...(values ? [values()] : [])].map((type) => printer.value(type)),
  );
}

/** The keys that `propertyNames` lists, if it does. */
function listedKeys(printer: Printer, { keys }: Keyed): Expression | undefined {
  const resolved = keys && printer.types.resolve(keys());
  if (resolved?.kind !== 'enum' || resolved.valueType !== 'string') return undefined;
  return printer.value({ ...(resolved.nullable ? resolved : keys!()), nullable: false });
}

function hasFurtherKeys(printer: Printer, type: ObjectType): boolean {
  const keys = printer.types.resolve(type.keys!());
  return keys.kind === 'enum' && keys.members.some(({ value }) => !type.property(value as string));
}

export function printMap(printer: Printer, type: MapType): Expression {
  const values = otherValues(printer, type);
  const keys = listedKeys(printer, type);
  if (keys) return objectOf([`[key in${spaced(keys)}]?:${spaced(values)}`]);
  return values === 'unknown' ? FREE_OBJECT : objectOf([`[key: string]:${spaced(values)}`]);
}

/**
 * A property's type as an index signature repeats it: without comments. A long one becomes `object`, since repeating it
 * would double the text at each level of nesting. Only objects, arrays and tuples are one text of several lines.
 */
function repeated(type: Expression): Expression {
  if (typeof type !== 'string') return (type.operator === '|' ? union : intersection)(type.members.map(repeated));
  const bare = type.replace(DOC_COMMENTS, '');
  return bare.split('\n').length > MOST_REPEATED_LINES ? 'object' : bare;
}

/** TypeScript applies an index signature to the named properties too, the inherited ones included. */
function indexSignature(printer: Printer, type: ObjectType): string {
  const others = otherValues(printer, type);
  if (others === 'unknown') return '[key: string]: unknown';
  const present = type.properties().filter((property) => !isAbsent(property, printer.direction));
  const named = present.flatMap((property) => [
    repeated(printer.value(property.type())),
    ...(property.required ? [] : ['undefined']),
  ]);
  return `[key: string]:${spaced(union([others, ...named]))}`;
}

function memberOf(printer: Printer, property: Property, tag: Tag | undefined): string {
  const { name, required } = property;
  const type = uncachedTypeOf(property);
  const comment = docComment(commentOn(type, property));
  if (name === tag?.property) return comment + printer.tagMember(tag);
  return `${comment}${propertyKey(name)}${required ? '' : '?'}:${spaced(printer.value(type))}`;
}

function membersOf(printer: Printer, properties: Property[], tag: Tag | undefined): string[] {
  const members: string[] = [];
  properties.forEach((property) => {
    if (!isAbsent(property, printer.direction)) members.push(memberOf(printer, property, tag));
  });
  return tag && !properties.some(({ name }) => name === tag.property) ? [printer.tagMember(tag), ...members] : members;
}

function printFlat(printer: Printer, type: ObjectType, tag: Tag | undefined): Expression {
  const members = membersOf(printer, type.properties(), tag);
  const keys = hasIndex(type) || !type.isClosed ? listedKeys(printer, type) : undefined;
  if (hasIndex(type) && !keys) members.push(indexSignature(printer, type));
  if (keys && hasFurtherKeys(printer, type)) {
    const named = type.properties().map(({ name }) => stringLiteral(name));
    const rest = `[key in ${printer.global('Exclude')}<${print(keys)}, ${named.join(' | ')}>]?:${spaced(otherValues(printer, type))}`;
    return intersection([...(members.length ? [objectOf(members)] : []), objectOf([rest])]);
  }
  if (members.length) return objectOf(members);
  // All of its properties belong to the other direction.
  return type.properties().length ? 'object' : '{ [key: string]: never }';
}

/** The properties of a parent that a child takes away or cannot narrow with `&`. */
function replacedIn(printer: Printer, parent: ResolvedType, own: Property[]): string[] {
  return own.flatMap((property) => {
    const inherited = parent.kind === 'object' ? parent.property(property.name) : undefined;
    if (!inherited || isAbsent(inherited, printer.direction)) return [];
    const isNarrowed = !inherited.isConditional && intersectsWell(printer, inherited.type(), property.type());
    const isKept = !isAbsent(property, printer.direction) && (isNarrowed || inherited.type() === property.type());
    return isKept ? [] : property.name;
  });
}

/** `Base & { … }` wherever that is right, and otherwise all properties written out. */
export function printObject(printer: Printer, type: ObjectType): Expression {
  const found = type.tag?.();
  const tag = found?.narrows ? found : undefined;
  const parents = type
    .parents()
    .map((model): [Model, Keyed] => [model, printer.types.resolve(printer.types.ofModel(model)) as Keyed]);
  if (!parents.length) return printFlat(printer, type, tag);

  const own = type.ownProperties();
  const replaced = parents.map(([, parent]) => replacedIn(printer, parent, own));
  // `Omit` loses the named properties beside an index signature, and such a signature would bind the child's too.
  const isInTheWay = ([model, parent]: [Model, Keyed], index: number): boolean => {
    const isKeyed = parent.kind === 'map' || hasIndex(parent) || parent.keys !== undefined;
    if (replaced[index]!.length && (isKeyed || printer.types.ofModel(model).nullable)) return true;
    // An `Omit` that leaves nothing is `{}`, which admits any value.
    const isReplaced = (one: Property): boolean =>
      isAbsent(one, printer.direction) || replaced[index]!.includes(one.name);
    if (replaced[index]!.length && parent.kind === 'object' && parent.properties().every(isReplaced)) return true;
    if (parent.kind === 'object' && !isKeyed)
      return parent.isClosed && !parent.ownProperties().length && !parent.parents().length;
    const values = parent.values && printer.types.resolve(parent.values());
    return parent.kind === 'map' || parent.patterns.length > 0 || parent.keys !== undefined || values?.kind !== 'any';
  };
  if (type.keys || parents.some(isInTheWay)) return printFlat(printer, type, tag);

  const bases = parents.map(([model], index) => {
    const names = replaced[index]!.map(stringLiteral).join(' | ');
    return names ? `${printer.global('Omit')}<${printer.name(model)}, ${names}>` : printer.name(model);
  });
  const members = membersOf(printer, own, tag);
  if (hasIndex(type) && !parents.some(([, parent]) => hasIndex(parent))) members.push(indexSignature(printer, type));
  if (members.length) return intersection([...bases, objectOf(members)]);
  // Every parent admits null and this type does not, so `object` rules it out.
  const dropsNull = !type.nullable && parents.every(([model]) => printer.types.ofModel(model).nullable);
  return intersection(dropsNull ? [...bases, 'object'] : bases);
}
