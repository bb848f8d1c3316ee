import type { Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import { uncachedTypeOf, isOmittedIn, type ApiTypes } from '../types/api-types.js';
import type { ConvertedForm } from '../types/scalars.js';
import { isKeyed } from '../types/structure.js';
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
  if (wide === narrow) return true;
  const wideKind = printer.types.resolve(wide).kind;
  if (wideKind === 'any') return true;
  if (!SCALARS.has(wideKind) || !SCALARS.has(printer.types.resolve(narrow).kind)) return false;
  return printer.convertedForm(wide) === printer.convertedForm(narrow);
}

const hasIndex = ({ values, patterns }: Keyed): boolean => values !== undefined || patterns.length > 0;

/** Whether `&` would apply the index signature of one type to the properties of another. */
export function bindsProperties(printer: Printer, keyed: ResolvedType, other: ResolvedType): boolean {
  if (!isKeyed(keyed) || other.kind !== 'object') return false;
  if (keyed.patterns.length) return true;
  return keyed.values !== undefined && printer.types.resolve(keyed.values()).kind !== 'any';
}

function otherValues(printer: Printer, { values, patterns }: Keyed): Expression {
  if (!values && !patterns.length) return 'unknown';
  const types = patterns.map(({ type }) => type());
  if (values) types.push(values());
  return union(types.map((type) => printer.value(type)));
}

/** The keys that `propertyNames` lists, if it does. */
function listedKeys(printer: Printer, { keys }: Keyed): Expression | undefined {
  if (!keys) return undefined;
  const resolved = printer.types.resolve(keys());
  if (resolved.kind !== 'enum' || resolved.valueType !== 'string') return undefined;
  const type = resolved.nullable ? resolved : keys();
  return printer.value({ ...type, nullable: false });
}

/** Whether `propertyNames` lists a key that is no declared property. */
function hasFurtherKeys(printer: Printer, type: ObjectType): boolean {
  if (!type.keys) return false;
  const keys = printer.types.resolve(type.keys());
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
  if (typeof type !== 'string') {
    const members = type.members.map(repeated);
    return type.operator === '|' ? union(members) : intersection(members);
  }
  const bare = type.replace(DOC_COMMENTS, '');
  return bare.split('\n').length > MOST_REPEATED_LINES ? 'object' : bare;
}

/** TypeScript applies an index signature to the named properties too, the inherited ones included. */
function indexSignature(printer: Printer, type: ObjectType): string {
  const others = otherValues(printer, type);
  if (others === 'unknown') return '[key: string]: unknown';
  const values = [others];
  for (const property of type.properties()) {
    if (isOmittedIn(property, printer.direction)) continue;
    values.push(repeated(printer.value(property.type())));
    if (!property.required) values.push('undefined');
  }
  return `[key: string]:${spaced(union(values))}`;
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
    if (!isOmittedIn(property, printer.direction)) members.push(memberOf(printer, property, tag));
  });
  if (tag && !properties.some(({ name }) => name === tag.property)) members.unshift(printer.tagMember(tag));
  return members;
}

function printFlat(printer: Printer, type: ObjectType, tag: Tag | undefined): Expression {
  const members = membersOf(printer, type.properties(), tag);
  const keys = hasIndex(type) || !type.isClosed ? listedKeys(printer, type) : undefined;
  if (hasIndex(type) && !keys) members.push(indexSignature(printer, type));
  if (keys && hasFurtherKeys(printer, type)) {
    const named = type.properties().map(({ name }) => stringLiteral(name));
    const furtherKeys = `${printer.global('Exclude')}<${print(keys)}, ${named.join(' | ')}>`;
    const rest = objectOf([`[key in ${furtherKeys}]?:${spaced(otherValues(printer, type))}`]);
    return members.length ? intersection([objectOf(members), rest]) : rest;
  }
  if (members.length) return objectOf(members);
  // All of its properties belong to the other direction.
  return type.properties().length ? 'object' : '{ [key: string]: never }';
}

/** The properties of a parent that a child takes away or cannot narrow with `&`. */
function replacedIn(printer: Printer, parent: ResolvedType, own: Property[]): string[] {
  return own.flatMap((property) => {
    const inherited = parent.kind === 'object' ? parent.property(property.name) : undefined;
    if (!inherited || isOmittedIn(inherited, printer.direction)) return [];
    const isNarrowed = !inherited.isConditional && intersectsWell(printer, inherited.type(), property.type());
    const isKept = !isOmittedIn(property, printer.direction) && (isNarrowed || inherited.type() === property.type());
    return isKept ? [] : property.name;
  });
}

interface Parent {
  model: Model;
  type: Keyed;
  /** The names that `Omit` has to take out of it. */
  replaced: string[];
}

/** Whether `Parent & { … }` or `Omit<Parent, …> & { … }` gives the right type for a child. */
function canExtend(printer: Printer, { model, type, replaced }: Parent): boolean {
  if (type.kind === 'map' || type.keys || type.patterns.length) return false;
  if (replaced.length) {
    // `Omit` loses the named properties beside an index signature or null.
    if (type.values || printer.types.ofModel(model).nullable) return false;
    // An `Omit` that leaves nothing is `{}`, which admits any value.
    const isGone = (property: Property): boolean =>
      isOmittedIn(property, printer.direction) || replaced.includes(property.name);
    if (type.properties().every(isGone)) return false;
  }
  // The parent's index signature would apply to the child's properties too.
  if (type.values) return printer.types.resolve(type.values()).kind === 'any';
  const isEmpty = type.isClosed && !type.ownProperties().length && !type.parents().length;
  return !isEmpty;
}

function printParent(printer: Printer, { model, replaced }: Parent): string {
  if (!replaced.length) return printer.name(model);
  return `${printer.global('Omit')}<${printer.name(model)}, ${replaced.map(stringLiteral).join(' | ')}>`;
}

/** `Base & { … }` wherever that is right, and otherwise all properties written out. */
export function printObject(printer: Printer, type: ObjectType): Expression {
  const found = type.tag?.();
  const tag = found?.narrows ? found : undefined;
  if (!type.parents().length) return printFlat(printer, type, tag);

  const own = type.ownProperties();
  const parents = type.parents().map((model): Parent => {
    const parentType = printer.types.resolve(printer.types.ofModel(model)) as Keyed;
    return { model, type: parentType, replaced: replacedIn(printer, parentType, own) };
  });
  if (type.keys || !parents.every((parent) => canExtend(printer, parent))) return printFlat(printer, type, tag);

  const bases = parents.map((parent) => printParent(printer, parent));
  const members = membersOf(printer, own, tag);
  if (hasIndex(type) && !parents.some((parent) => hasIndex(parent.type))) members.push(indexSignature(printer, type));
  if (members.length) return intersection([...bases, objectOf(members)]);
  // Every parent admits null and this type does not, so `object` rules it out.
  const dropsNull = !type.nullable && parents.every(({ model }) => printer.types.ofModel(model).nullable);
  return intersection(dropsNull ? [...bases, 'object'] : bases);
}
