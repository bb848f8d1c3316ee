// Generated specs write the same object out in hundreds of places. Comparing two costs far less than printing one.
import { isObject, type Json, type JsonObject } from '../../json/value.js';

// Objects with the same names mostly come in a few forms. More candidates would make the search quadratic.
const MOST_CANDIDATES = 6;
const FEWEST_PROPERTIES = 3;

/** Finds the plain objects that declare exactly the same. */
export class Twins {
  readonly #byNames = new Map<string, JsonObject[]>();
  readonly #isModel: ((schema: Json) => boolean) | undefined;

  /** A schema that is a model equals no other. `isModel` is needed only where one can stand inside another schema. */
  constructor(isModel: ((schema: Json) => boolean) | undefined) {
    this.#isModel = isModel;
  }

  /** A schema that was asked about earlier, and that has the same properties in the same order. */
  earlier(schema: JsonObject): JsonObject | undefined {
    const names = isObject(schema.properties) ? Object.keys(schema.properties) : [];
    if (names.length < FEWEST_PROPERTIES) return undefined;
    const key = `${names.length} ${names[0]} ${names.at(-1)}`;
    let candidates = this.#byNames.get(key);
    if (!candidates) this.#byNames.set(key, (candidates = []));
    const twin = candidates.find(
      (other) =>
        this.#areEqual(schema.required, other.required) &&
        this.#areEqual(schema.additionalProperties, other.additionalProperties) &&
        this.#areEqual(schema.properties, other.properties),
    );
    if (!twin && candidates.unshift(schema) > MOST_CANDIDATES) candidates.pop();
    return twin;
  }

  #areEqual(first: Json | undefined, second: Json | undefined): boolean {
    if (first === second) return true;
    if (typeof first !== 'object' || typeof second !== 'object' || !first || !second) return false;
    if (Array.isArray(first) || Array.isArray(second)) {
      if (!Array.isArray(first) || !Array.isArray(second) || first.length !== second.length) return false;
      for (let index = 0; index < first.length; index++) if (!this.#areEqual(first[index], second[index])) return false;
      return true;
    }
    if (this.#isModel && (this.#isModel(first) || this.#isModel(second))) return false;
    const keys = Object.keys(second);
    let index = 0;
    for (const key in first) if (key !== keys[index++] || !this.#areEqual(first[key], second[key])) return false;
    return index === keys.length;
  }
}
