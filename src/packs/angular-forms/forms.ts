// Writes the types and the shapes of forms. A model that is an object is written once, and named wherever it is used.

import type { PropertyView, ValueView } from '../../view/types.js';
import { indent } from '../../typescript/syntax.js';
import { memberKey } from '../source-text.js';
import { limitLiteral, literal, valueLiteral } from './literals.js';

/** `file`, `array`, `object`, `map`, `any` or one of `SINGLE_TYPES`. A union has none. */
type Kind = string | undefined;

export interface FormField {
  name: string;
  value: ValueView;
  required: boolean;
  /** The kind of the one control that holds it, whatever its schema says. */
  single?: Kind;
}

export interface FormContext {
  models: Map<string, ValueView>;
  /** Whether the form of the model `outer` has one of `inner` in it, through objects alone. */
  contains: (outer: string, inner: string) => boolean;
  /** Whether `validateFormats` has turned a format off. */
  ignoresFormat: (format: string) => boolean;
}

/** The type of a group's controls, and the shapes of its fields. */
export interface WrittenGroup {
  controls: string;
  fields: string;
}

interface WrittenControl {
  control: string;
  shape: string;
  /** Whether the control is only made once it is wanted, because its model contains the one that it is in. */
  deferred?: boolean;
}

const SINGLE_TYPES: Kind[] = ['string', 'number', 'integer', 'boolean'];
const LINE_WIDTH = 100;
const DEEPEST = 30;
/** Members without a name are written out in place, so each level of unions among them multiplies the text. */
const DEEPEST_UNION = 2;

const block = (lines: string[], end: string): string =>
  lines.length ? `{\n${indent(lines.join(`${end}\n`))}${end}\n}` : '{}';

function object(entries: string[]): string {
  if (!entries.length) return '{}';
  const line = `{ ${entries.join(', ')} }`;
  return line.length < LINE_WIDTH && !line.includes('\n') ? line : block(entries, ',');
}

/** Whether a group can have a control of this name. Angular keeps controls in an object, which these two would break. */
export const canHold = (name: string): boolean => name !== '__proto__' && name !== 'hasOwnProperty';

const editable = (value: ValueView): PropertyView[] =>
  value.properties.filter(({ readOnly, name }) => !readOnly && canHold(name));

function kindOf(value: ValueView): Kind {
  const { kind } = value;
  if (kind === 'union') return undefined;
  if (kind === 'binary') return 'file';
  if (kind === 'array') return value.items ? 'array' : undefined;
  if (kind === 'object') return editable(value).length ? 'object' : undefined;
  if (kind === 'map') return value.values ? 'map' : undefined;
  return SINGLE_TYPES.includes(value.type) ? value.type : undefined;
}

/** The members of a union whose tag can choose a form: each is an object, with a tag that may be sent. */
function taggedMembers(value: ValueView): ValueView[] {
  const { kind, tagProperty } = value;
  if (kind !== 'union' || tagProperty === undefined || !canHold(tagProperty)) return [];
  const members = value.members.filter(({ isNull }) => !isNull);
  const isTagged = ({ isObject, tagValues, properties }: ValueView): boolean =>
    isObject && tagValues.length > 0 && !properties.some(({ name, readOnly }) => name === tagProperty && readOnly);
  return members.every(isTagged) ? members : [];
}

/** What the control holds in place of the JSON value, if anything: `bigint`, `string` or `Date`. */
function conversionOf({ type, tsType, convertedTo }: ValueView, kind: Kind): string | undefined {
  if (kind !== type) return undefined;
  // A body of plain text is a string, whatever its schema says.
  return tsType === 'string' && convertedTo !== 'string' ? undefined : convertedTo;
}

/** The constraints that a control of this kind can check. */
function constraintsOf(
  { constraints }: ValueView,
  kind: Kind,
  convertedTo: string | undefined,
): ValueView['constraints'] {
  if (kind === 'file') return constraints.filter(({ name }) => name === 'minLength' || name === 'maxLength');
  // A Date has no text for a length or a pattern to apply to.
  return !kind || kind === 'object' || convertedTo === 'Date' ? [] : constraints;
}

/** The model that a value is, with nothing added but null. */
const modelOf = (value: ValueView): string | undefined => (value.isReference ? value.model!.typeName : undefined);

/** The values that a form has directly inside this one. */
function innerValues(value: ValueView): ValueView[] {
  const kind = kindOf(value);
  if (kind === 'object') return editable(value);
  if (kind === 'array') return [value.items!];
  if (kind === 'map') return [value.values!];
  return taggedMembers(value);
}

/** A key for a value that may contain itself, by which a walk knows it again. */
function recursionKey(value: ValueView): string | undefined {
  if (value.isReference) return modelOf(value);
  if (!value.model && !taggedMembers(value).length) return undefined;
  return `${value.model?.typeName} ${value.tsType}`;
}

/** The models that are objects and that `roots` lead to, each as a value under its name. */
export function findModels(roots: ValueView[]): FormContext['models'] {
  const models = new Map<string, ValueView>();
  const seen = new Set<string>();
  const queue = [...roots];
  for (const value of queue) {
    const key = recursionKey(value);
    if (key && seen.has(key)) continue;
    if (key) seen.add(key);
    const name = modelOf(value);
    if (name && kindOf(value) === 'object') models.set(name, value);
    queue.push(...innerValues(value));
  }
  return models;
}

/** The models that are fields of an object, or of the objects that are written in place inside it. */
function modelsInside(value: ValueView, depth = 0): string[] {
  const names: string[] = [];
  for (const field of editable(value)) {
    if (kindOf(field) !== 'object') continue;
    const name = modelOf(field);
    if (name !== undefined) names.push(name);
    else if (depth < DEEPEST) names.push(...modelsInside(field, depth + 1));
  }
  return names;
}

function reachableFrom(start: string, edges: Map<string, string[]>): Set<string> {
  const found = new Set([start]);
  for (const name of found) {
    for (const next of edges.get(name) ?? []) found.add(next);
  }
  return found;
}

/** Returns a test for whether a model holds another through objects alone, so that making one would make the other. */
export function containment(models: FormContext['models']): FormContext['contains'] {
  const edges = new Map([...models].map(([name, value]) => [name, modelsInside(value)]));
  const reachable = new Map<string, Set<string>>();
  return (outer, inner) => {
    const found = reachable.get(outer) ?? reachableFrom(outer, edges);
    reachable.set(outer, found);
    return found.has(inner);
  };
}

/** Writes the fields of one object, and notes what has to be imported for them. */
export class FormWriter {
  controls = new Set<string>();
  usesTypes = false;
  usesForms = false;
  readonly #prefix: string;
  readonly #models: FormContext['models'];
  readonly #contains: FormContext['contains'];
  /** The models that are being written out in place, which must not be entered again. */
  readonly #open: (string | undefined)[] = [];
  readonly #ignoresFormat: FormContext['ignoresFormat'];
  #openUnions = 0;

  constructor(prefix: string, { models, contains, ignoresFormat }: FormContext) {
    this.#ignoresFormat = ignoresFormat;
    this.#prefix = prefix;
    this.#models = models;
    this.#contains = contains;
  }

  /** `owner` is the model that the fields are directly in. */
  write(fields: FormField[], owner?: string): WrittenGroup {
    const controls: string[] = [];
    const shapes: string[] = [];
    for (const { name, value, required, single } of fields) {
      const written = single ? this.#single(value, single, required) : this.#value(value, required, owner);
      const key = memberKey(name);
      controls.push(written.deferred ? `${key}?: ${written.control}` : `${key}: ${written.control}`);
      shapes.push(`${key}: ${written.shape}`);
    }
    return { controls: block(controls, ';'), fields: block(shapes, ',') };
  }

  writeObject(value: ValueView, owner: string | undefined): WrittenGroup {
    return this.write(
      editable(value).map((field) => ({ name: field.name, value: field, required: field.required })),
      owner,
    );
  }

  #control(name: string, inner: string): string {
    this.controls.add(name);
    return `${name}<${inner}>`;
  }

  /** The runtime's `Shape` for a value, as an object literal that ends with the entries in `more`. */
  #shape(value: ValueView, kind: Kind, required: boolean, more: string[] = []): string {
    const convertedTo = conversionOf(value, kind);
    const entries: string[] = [];
    if (kind) entries.push(`type: ${literal(kind)}`);
    if (convertedTo) entries.push(`convertedTo: ${literal(convertedTo)}`);
    if (required) entries.push('required: true');
    if (value.nullable) entries.push('nullable: true');
    if (value.hasDefault && value.default !== null) entries.push(`default: ${valueLiteral(value.default, value)}`);
    if (kind === 'string' && value.format !== undefined) {
      entries.push(`format: ${literal(value.format)}`);
      if (this.#ignoresFormat(value.format)) entries.push('ignoresFormat: true');
    }
    if (SINGLE_TYPES.includes(kind) && value.enum.length) {
      const members = value.enum.map((member) => valueLiteral(member.value, value));
      entries.push(`enum: [${members.join(', ')}]`);
    }
    for (const { name, value: limit } of constraintsOf(value, kind, convertedTo)) {
      const text = convertedTo ? limitLiteral(limit) : literal(limit);
      entries.push(`${name}: ${text}`);
    }
    return object([...entries, ...more]);
  }

  /** The type of what a control holds. The control's own type adds null. */
  #heldType(value: ValueView): string {
    this.usesTypes ||= value.imports.length > 0;
    return value.qualifiedTsType.replace(/ \| null$/, '');
  }

  #single(value: ValueView, kind: Kind, required: boolean): WrittenControl {
    return {
      control: this.#control('ApiFormControl', this.#heldType(value)),
      shape: this.#shape(value, kind === 'any' ? undefined : kind, required),
    };
  }

  /** The type of a model's controls, and the function that gives its fields. */
  #named(name: string): WrittenGroup {
    this.usesForms = true;
    return { controls: `${this.#prefix}${name}Controls`, fields: `${this.#prefix}${name}Fields` };
  }

  #member(member: ValueView): WrittenControl {
    const name = modelOf(member);
    const isNamed = name !== undefined && this.#models.has(name);
    const { controls, fields } = isNamed ? this.#named(name) : this.writeObject(member, undefined);
    const getFields = isNamed ? fields : `() => (${fields})`;
    const tags = member.tagValues.map(({ value }) => literal(value));
    return {
      control: `{ tag: ${tags.join(' | ')}; form: ${this.#control('ApiFormGroup', controls)} }`,
      shape: object([`tags: [${tags.join(', ')}]`, "type: 'object'", 'required: true', `fields: ${getFields}`]),
    };
  }

  #union(value: ValueView, members: ValueView[], required: boolean): WrittenControl {
    this.#openUnions++;
    const written = members.map((member) => this.#member(member));
    this.#openUnions--;
    const types = written.map(({ control }) => `| ${control}`).join('\n');
    const shapes = written.map(({ shape }) => `${shape},`).join('\n');
    const typeArguments = indent(`${this.#heldType(value)},\n${types}`);
    return {
      control: this.#control('ApiFormUnion', `\n${typeArguments}\n`),
      shape: this.#shape(value, undefined, required, [
        `tagProperty: ${literal(value.tagProperty)}`,
        `members: [\n${indent(shapes)}\n]`,
      ]),
    };
  }

  /** A group that uses the controls and fields that are written once for the model `name`. */
  #modelGroup(value: ValueView, name: string, required: boolean, owner: string | undefined): WrittenControl {
    const deferred = owner !== undefined && this.#contains(name, owner);
    const { controls, fields } = this.#named(name);
    const more = [`fields: ${fields}`];
    if (deferred) more.push('deferred: true');
    return {
      deferred,
      control: this.#control('ApiFormGroup', controls),
      shape: this.#shape(value, 'object', required, more),
    };
  }

  #inlineGroup(value: ValueView, required: boolean, owner: string | undefined): WrittenControl {
    const { controls, fields } = this.writeObject(value, owner);
    return {
      control: this.#control('ApiFormGroup', controls),
      shape: this.#shape(value, 'object', required, [`fields: () => (${fields})`]),
    };
  }

  #collection(value: ValueView, kind: 'array' | 'map', required: boolean): WrittenControl {
    const item = this.#value((value.items ?? value.values)!, false, undefined);
    return {
      control: this.#control(kind === 'array' ? 'ApiFormArray' : 'ApiFormRecord', item.control),
      shape: this.#shape(value, kind, required, [`item: ${item.shape}`]),
    };
  }

  #value(value: ValueView, required: boolean, owner: string | undefined): WrittenControl {
    const kind = kindOf(value);
    const name = modelOf(value);
    if (kind === 'object' && name !== undefined && this.#models.has(name))
      return this.#modelGroup(value, name, required, owner);
    const members = this.#openUnions < DEEPEST_UNION ? taggedMembers(value) : [];
    if (members.length) return this.#union(value, members, required);
    if (kind !== 'object' && kind !== 'array' && kind !== 'map') return this.#single(value, kind, required);

    // A list or a map that contains itself has no end, and is held by one control.
    const containsItself = value.model !== undefined && this.#open.includes(value.model.typeName);
    if (containsItself || this.#open.length > DEEPEST) return this.#single(value, 'any', required);

    this.#open.push(value.model?.typeName);
    const written =
      kind === 'object' ? this.#inlineGroup(value, required, owner) : this.#collection(value, kind, required);
    this.#open.pop();
    return written;
  }
}
