import { asString, type Json, type JsonObject } from '../json/value.js';
import { keywordOf } from '../schemas/parts.js';

/** What describes the values of a type without ruling any out. */
export class Annotations {
  /** The schemas that are written where the type is, the most general first. */
  readonly own: JsonObject[];
  #all: JsonObject[] | (() => JsonObject[]);

  constructor(own: JsonObject[], all: JsonObject[] | (() => JsonObject[]) = own) {
    this.own = own;
    this.#all = all;
  }

  /** The schemas of the models that the type refers to, and then `own`. */
  get all(): JsonObject[] {
    if (typeof this.#all === 'function') this.#all = this.#all();
    return this.#all;
  }

  /** A keyword's value in the most specific schema that has it. */
  get(keyword: string): Json | undefined {
    return keywordOf(this.all, keyword);
  }

  text(keyword: string): string | undefined {
    return asString(this.get(keyword));
  }

  /** Like `get`, but without the models that the type refers to, which have their own comments. */
  getOwn(keyword: string): Json | undefined {
    return keywordOf(this.own, keyword);
  }
}
