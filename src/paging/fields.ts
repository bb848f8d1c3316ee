// The values of a request and of a reply that paging can use, in one form for parameters, headers and properties.
import { once } from '../json/lazy.js';
import type { Content, Operation, Parameter } from '../model/api.js';
import { preferredContent } from '../model/media-types.js';
import type { Place } from '../runtime/client/paging/descriptor.js';
import { uncachedTypeOf, type ApiTypes } from '../types/api-types.js';
import { valueKindOf } from '../types/enums.js';
import type { ObjectType, Property, ResolvedType, Type } from '../types/type.js';
import { argumentKeys } from '../naming/argument-keys.js';
import { contentForm, successesOf } from '../types/content-forms.js';
import { REPLY } from './words.js';

const DEEPEST_UNION = 3;

/** A name as the patterns in `words.ts` expect it: `page_Size` is `pagesize`. */
export const toWord = (name: string): string =>
  /^[a-z]*$/.test(name) ? name : name.toLowerCase().replace(/[^a-z\d]/g, '');

function lastOfEachName(objects: ObjectType[]): Property[] {
  const byName = new Map<string, Property>();
  for (const object of objects) for (const property of object.properties()) byName.set(property.name, property);
  return [...byName.values()];
}

/**
 * A parameter, a header, a body or a property inside one. `keys` lead to it from the arguments or from the reply's
 * body.
 */
export class Field {
  #word: string | undefined;
  #written: Type | undefined;
  #children: Field[] | undefined;

  constructor(
    readonly keys: string[],
    private readonly source: Pick<Property, 'type' | 'uncachedType'>,
    private readonly types: ApiTypes,
    /** Set if it is a parameter or a header. */
    readonly parameter?: Parameter,
  ) {}

  /** Its name in lower case, without anything but letters and digits. */
  get word(): string {
    return (this.#word ??= toWord(this.parameter?.name ?? this.keys.at(-1) ?? ''));
  }

  get type(): ResolvedType {
    return this.types.resolve(this.written());
  }

  private written(): Type {
    return (this.#written ??= uncachedTypeOf(this.source));
  }

  /** Its place in a reply. */
  get place(): Place {
    return this.parameter ? { header: this.parameter.name.toLowerCase() } : this.keys;
  }

  get description(): string {
    return this.parameter?.description ?? this.written().annotations.text('description') ?? '';
  }

  /** Whether it may be of one of these kinds, an enum counting as the kind of its values. */
  is(...kinds: string[]): boolean {
    return this.#alternatives().some((type) => kinds.includes(valueKindOf(type)));
  }

  /** Whether it may have fields that the spec does not name. */
  get isOpen(): boolean {
    return this.#alternatives().some(
      (type) => type.kind === 'any' || type.kind === 'map' || ('values' in type && type.values),
    );
  }

  /** Its properties, with those of all members if it is a union. */
  get children(): Field[] {
    if (this.#children) return this.#children;
    const objects = this.#alternatives().filter((type) => type.kind === 'object');
    const all = objects.length === 1 ? objects[0]!.properties() : lastOfEachName(objects);
    this.#children = all.map((property) => new Field([...this.keys, property.name], property, this.types));
    return this.#children;
  }

  /** An item of this list, which the keys of its fields start from. */
  get item(): Field {
    const items = this.#alternatives().find((type) => type.kind === 'array')?.items;
    return new Field([], { type: items ?? (() => this.types.of()) }, this.types);
  }

  /** A field that the spec does not describe. */
  undeclared(keys: string[]): Field {
    return new Field([...this.keys, ...keys], { type: () => this.types.of() }, this.types);
  }

  #alternatives(type = this.type, depth = 0): ResolvedType[] {
    if (depth > DEEPEST_UNION) return [];
    // Slack writes a choice of objects under `items`, in a schema that does not say that it is a list.
    if (type.kind === 'array' && type.items && REPLY.holder.test(this.word) && !type.annotations.get('type'))
      return this.#alternatives(this.types.resolve(type.items()), depth + 1);
    if (type.kind !== 'union') return [type];
    const common = this.types.resolve(type.common());
    const found = common.kind === 'any' ? [] : this.#alternatives(common, depth + 1);
    for (const member of type.members()) found.push(...this.#alternatives(this.types.resolve(member.type), depth + 1));
    return found;
  }
}

export interface Messages {
  /** A client's arguments: the parameters, a form's fields, and `body`. */
  inputs: () => Field[];
  /** The body of the first success that has one, unless that is text, a file or a stream. */
  body: () => Field | undefined;
  headers: () => Field[];
}

export function messagesOf(operation: Operation, types: ApiTypes): Messages {
  const ofParameter = (parameter: Parameter, key: string): Field =>
    new Field([key], { type: () => types.ofParameter(parameter) }, types, parameter);
  const ofContent = (content: Content, keys: string[]): Field =>
    new Field(keys, { type: () => types.ofContent(content) }, types);
  const successes = successesOf(operation);
  const reply = successes.find(({ contents }) => contents.length) ?? successes[0];
  return {
    inputs: once(() => {
      const { body } = operation;
      const content = body && !body.fields.length ? preferredContent(body.contents) : undefined;
      const parameters = [...argumentKeys(operation)].map(([parameter, key]) => ofParameter(parameter, key));
      return content ? [...parameters, ofContent(content, ['body'])] : parameters;
    }),
    body: once(() => {
      const content = preferredContent(reply?.contents ?? []);
      if (!content) return new Field([], { type: () => types.of() }, types);
      return contentForm(content, 'response', types) === 'data' ? ofContent(content, []) : undefined;
    }),
    headers: once(() => (reply?.headers ?? []).map((header) => ofParameter(header, header.name))),
  };
}
