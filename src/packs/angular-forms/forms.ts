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

/** Angular keeps controls in an object, and cannot do without these members of it. */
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

/** Those that a control of this kind can check. */
function constraintsOf({ constraints }: ValueView, kind: Kind, form: string | undefined): ValueView['constraints'] {
  if (kind === 'file') return constraints.filter(({ name }) => name === 'minLength' || name === 'maxLength');
  // A Date has no text for a length or a pattern to apply to.
  return !kind || kind === 'object' || form === 'Date' ? [] : constraints;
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

/** A value that describes a model, for each that is an object and that one of `roots` leads to. */
export function findModels(roots: ValueView[]): FormContext['models'] {
  const models = new Map<string, ValueView>();
  const seen = new Set<string | false>();
  const queue = [...roots];
  for (const value of queue) {
    const name = modelOf(value);
    const members = taggedMembers(value);
    const identity = name ?? ((value.model || members.length > 0) && `${value.model?.typeName} ${value.tsType}`);
    if (identity && seen.has(identity)) continue;
    seen.add(identity);
    if (name && kindOf(value) === 'object') models.set(name, value);
    queue.push(...innerValues(value));
  }
  return models;
}

/** Returns a test for whether a model holds another through objects alone, so that making one would make the other. */
export function containment(models: FormContext['models']): FormContext['contains'] {
  const directly = (value: ValueView, depth: number): string[] =>
    editable(value)
      .filter((field) => kindOf(field) === 'object')
      .flatMap((field) => modelOf(field) ?? (depth < DEEPEST ? directly(field, depth + 1) : []));
  const edges = new Map([...models].map(([name, value]) => [name, directly(value, 0)]));
  const reach = new Map<string, Set<string>>();
  return (outer, inner) => {
    if (!reach.has(outer)) {
      const found = new Set([outer]);
      for (const name of found) for (const next of edges.get(name) ?? []) found.add(next);
      reach.set(outer, found);
    }
    return reach.get(outer)!.has(inner);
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
    const written = fields.map(({ name, value, required, single }) => ({
      name,
      ...(single ? this.#single(value, single, required) : this.#value(value, required, owner)),
    }));
    return {
      controls: block(
        written.map(({ name, control, deferred }) => `${memberKey(name)}${deferred ? '?' : ''}: ${control}`),
        ';',
      ),
      fields: block(
        written.map(({ name, shape }) => `${memberKey(name)}: ${shape}`),
        ',',
      ),
    };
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

  #shape(value: ValueView, kind: Kind, required: boolean, more: string[] = []): string {
    // A body of plain text is a string, whatever its schema says.
    const form =
      kind === value.type && (value.tsType !== 'string' || value.convertedTo === 'string')
        ? value.convertedTo
        : undefined;
    const members = SINGLE_TYPES.includes(kind) ? value.enum : [];
    const written = (item: unknown): string | undefined => (item === undefined ? undefined : literal(item));
    const entries: [string, string | undefined][] = [
      ['type', written(kind)],
      ['convertedTo', written(form)],
      ['required', written(required || undefined)],
      ['nullable', written(value.nullable || undefined)],
      ['default', value.hasDefault && value.default !== null ? valueLiteral(value.default, value) : undefined],
      ['format', written(kind === 'string' ? value.format : undefined)],
      ['ignoresFormat', written((kind === 'string' && value.format && this.#ignoresFormat(value.format)) || undefined)],
      [
        'enum',
        members.length ? `[${members.map((member) => valueLiteral(member.value, value)).join(', ')}]` : undefined,
      ],
      ...constraintsOf(value, kind, form).map(({ name, value: limit }): [string, string] => [
        name,
        form ? limitLiteral(limit) : literal(limit),
      ]),
    ];
    return object([...entries.filter(([, text]) => text).map(([name, text]) => `${name}: ${text}`), ...more]);
  }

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
    const tags = member.tagValues.map(({ value }) => literal(value));
    return {
      control: `{ tag: ${tags.join(' | ')}; form: ${this.#control('ApiFormGroup', controls)} }`,
      shape: object([
        `tags: [${tags.join(', ')}]`,
        "type: 'object'",
        'required: true',
        `fields: ${isNamed ? fields : `() => (${fields})`}`,
      ]),
    };
  }

  #union(value: ValueView, members: ValueView[], required: boolean): WrittenControl {
    this.#openUnions++;
    const written = members.map((member) => this.#member(member));
    this.#openUnions--;
    const types = written.map(({ control }) => `| ${control}`).join('\n');
    const shapes = written.map(({ shape }) => `${shape},`).join('\n');
    return {
      control: this.#control('ApiFormUnion', `\n${indent(`${this.#heldType(value)},\n${types}`)}\n`),
      shape: this.#shape(value, undefined, required, [
        `tagProperty: ${literal(value.tagProperty)}`,
        `members: [\n${indent(shapes)}\n]`,
      ]),
    };
  }

  #value(value: ValueView, required: boolean, owner: string | undefined): WrittenControl {
    const kind = kindOf(value);
    const name = modelOf(value);
    if (kind === 'object' && name !== undefined && this.#models.has(name)) {
      const deferred = owner !== undefined && this.#contains(name, owner);
      const { controls, fields } = this.#named(name);
      const more = [`fields: ${fields}`, ...(deferred ? ['deferred: true'] : [])];
      return {
        deferred,
        control: this.#control('ApiFormGroup', controls),
        shape: this.#shape(value, kind, required, more),
      };
    }
    const members = this.#openUnions < DEEPEST_UNION ? taggedMembers(value) : [];
    if (members.length) return this.#union(value, members, required);
    if (kind !== 'object' && kind !== 'array' && kind !== 'map') return this.#single(value, kind, required);
    // A list or a map that contains itself has no end, and is held by one control.
    if (this.#open.length > DEEPEST || (value.model && this.#open.includes(value.model.typeName)))
      return this.#single(value, 'any', required);

    this.#open.push(value.model?.typeName);
    const inner =
      kind === 'object'
        ? this.writeObject(value, owner)
        : this.#value((value.items ?? value.values)!, false, undefined);
    this.#open.pop();
    if ('fields' in inner) {
      return {
        control: this.#control('ApiFormGroup', inner.controls),
        shape: this.#shape(value, kind, required, [`fields: () => (${inner.fields})`]),
      };
    }
    return {
      control: this.#control(kind === 'array' ? 'ApiFormArray' : 'ApiFormRecord', inner.control),
      shape: this.#shape(value, kind, required, [`item: ${inner.shape}`]),
    };
  }
}
