import { memoize, once } from '../json/lazy.js';
import type { Json } from '../json/value.js';
import type { Api, Content, Model, Parameter } from '../model/api.js';
import { isMultipart, wholeSchema } from '../model/media-types.js';
import { ABSENT_FROM, type Direction } from '../schemas/parts.js';
import { followAliases } from './aliases.js';
import { Annotations } from './annotations.js';
import { Bytes, bytesIn } from './bytes.js';
import { TypeReader } from './reader.js';
import type { Subtype } from './tags.js';
import type { Property, ResolvedType, Tag, Type } from './type.js';
import { Usage } from './usage.js';

/** Whether `readOnly` or `writeOnly` keeps a property out of a direction. */
export function isOmittedIn(property: Property | Tag, direction: Direction | undefined): boolean {
  return direction !== undefined && property[ABSENT_FROM[direction]];
}

/** A property's type, for a caller that looks once and compares nothing by identity. */
export function uncachedTypeOf(property: Pick<Property, 'type' | 'uncachedType'>): Type {
  return property.uncachedType ? property.uncachedType() : property.type();
}

/** The types of one API. Every output reads these, and none reads a schema for itself. */
export class ApiTypes {
  readonly usage: () => Usage;
  readonly #reader: TypeReader;
  readonly #bytes = new Bytes((type) => (this.#leadsBack(type) ? this.#reader.resolve(type) : this.resolve(type)));
  /** The models whose bytes are being looked for. */
  readonly #open = new Set<Model>();

  constructor(api: Api) {
    this.usage = once(() => new Usage(api));
    this.#reader = new TypeReader(api.models, () => this.usage().discriminators());
  }

  /** A schema as data, in which nothing is bytes. With several, the values that fit them all. */
  of(schema: Json = true, ...others: Json[]): Type {
    return this.#reader.of(schema, ...others);
  }

  /** A model has bytes unless it is known to travel as data. */
  ofModel = memoize((model: Model): Type => {
    const type = this.#reader.ofModel(model);
    if (!this.usage().withBytes().has(model)) return type;
    const media = this.usage().media().get(model);
    if (media?.has('data')) return type;
    this.#open.add(model);
    const part = this.#bytes.asPart(type);
    const converted = media?.has('part') ? part : this.#bytes.asMultipart(part);
    this.#open.delete(model);
    return converted;
  });

  /**
   * Whether a type refers to a model that `ofModel` is still working on, so that asking for it again would never end.
   */
  #leadsBack(type: Type): boolean {
    for (let link = type; link.kind === 'reference'; link = this.#reader.ofModel(link.model))
      if (this.#open.has(link.model)) return true;
    return false;
  }

  /** The type of a bare `$ref` to a model. */
  referenceTo = memoize((model: Model): Type => {
    const { nullable, annotations } = this.ofModel(model);
    const own = {
      format: undefined,
      constraints: {},
      rules: [],
      isMerged: false,
      annotations: new Annotations([], () => annotations.all),
    };
    return { ...own, kind: 'reference', model, nullable, schema: model.schema, bases: [model] };
  });

  ofParameter({ schema, location }: Parameter): Type {
    return location === 'formData' ? this.#bytes.asPart(this.of(schema)) : this.of(schema);
  }

  /** A whole body. A stream counts as the list of its items. */
  ofContent = memoize((content: Content): Type => {
    const type = this.of(wholeSchema(content));
    if (this.isBytes(type)) return this.#bytes.asPart(type);
    return isMultipart(content.mediaType) ? this.#bytes.asMultipart(type) : type;
  });

  /** Whether a whole body of this type is bytes, whatever its media type. */
  isBytes(type: Type): boolean {
    const resolved = this.resolve(type);
    return resolved.kind === 'binary' ? !resolved.acceptsText : bytesIn(resolved) === 'bytes';
  }

  resolve(type: Type): ResolvedType {
    return type.kind === 'reference' ? this.#finalType(type.model) : type;
  }

  readonly #finalType = memoize((model: Model) => this.ofModel(this.finalModel(model)) as ResolvedType);

  /** The model that a reference ends at, past any that only name another. */
  finalModel = followAliases((model) => this.ofModel(model));

  /** For a parent with a discriminator: its descendants, and last itself. Empty for any other model. */
  subtypesOf(model: Model): Subtype[] {
    return this.usage().discriminators().length ? this.#reader.tags.subtypesOf(model) : [];
  }
}
