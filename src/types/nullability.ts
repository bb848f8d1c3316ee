import { Components } from '../json/graph.js';
import { asArray, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { isMarkedNullable, liftNullMarks } from '../schemas/keywords.js';
import { isComposite, listedValues, namedTypes, type Composer } from './composition.js';
import { isNothing } from './json-types.js';

/** `meant` is a null that the schema names, and that JSON Schema refuses because of another part. */
export type NullVerdict = 'allowed' | 'meant' | 'unsaid' | 'forbidden';

// Only a generated chain of aliases is this long, and it is left to the other verdict.
const DEEPEST = 200;

const BY_PRECEDENCE: NullVerdict[] = ['forbidden', 'meant', 'allowed'];

export const allOf = (verdicts: NullVerdict[]): NullVerdict =>
  BY_PRECEDENCE.find((verdict) => verdicts.includes(verdict)) ?? 'unsaid';

function choiceOf(verdicts: NullVerdict[], isExclusive: boolean): NullVerdict {
  if (!verdicts.length) return 'unsaid';
  const admitting = verdicts.filter((verdict) => verdict === 'allowed' || verdict === 'unsaid');
  if (admitting.includes('allowed')) return isExclusive && admitting.length > 1 ? 'meant' : 'allowed';
  if (admitting.length) return 'unsaid';
  return verdicts.includes('meant') ? 'meant' : 'forbidden';
}

function ownVerdict(schema: JsonObject): NullVerdict {
  const types = namedTypes(schema);
  const values = listedValues(schema);
  if (isNothing(schema) || types?.includes('null') === false || values?.includes(null) === false) return 'forbidden';
  return (types ?? values) ? 'allowed' : 'unsaid';
}

/** Whether schemas admit null, in any of its spellings. */
export class Nullability {
  readonly #models: Models;
  readonly #order: Components<Model>;
  readonly #ofModel = new Map<Model, NullVerdict>();
  readonly #validity = new Map<JsonObject, boolean>();
  #isExploring = false;

  constructor(models: Models, composer: Composer) {
    this.#models = models;
    this.#order = new Components((model) => composer.namedAtTop(model.schema));
  }

  of(schema: Json): NullVerdict {
    if (!isObject(schema)) return schema === false ? 'forbidden' : 'unsaid';
    if (isMarkedNullable(liftNullMarks(schema))) return 'allowed';
    const own = ownVerdict(schema);
    if (own === 'forbidden' || !isComposite(schema)) return own;
    const target = this.#models.targetOf(schema);
    const inner = (list: Json | undefined): NullVerdict[] => asArray(list).map((part) => this.of(part));
    const verdict = allOf([
      own,
      target ? this.#model(target) : 'unsaid',
      ...inner(schema.allOf),
      choiceOf(inner(schema.anyOf), false),
      choiceOf(inner(schema.oneOf), true),
    ]);
    // This is what converters make of `nullable: true` beside `allOf`.
    return verdict === 'forbidden' && own === 'allowed' && !target && !schema.properties && !listedValues(schema)
      ? 'meant'
      : verdict;
  }

  /** JSON Schema's own verdict on null, which is sometimes not what an author means. */
  isValid(schema: Json | undefined, depth = 0): boolean {
    if (!isObject(schema)) return schema !== false;
    if (isMarkedNullable(liftNullMarks(schema)) || depth > DEEPEST) return true;
    if (!this.#validity.has(schema)) {
      // A schema that leads back to itself says nothing more by that.
      this.#validity.set(schema, true);
      const holds = (inner: Json | undefined): boolean => this.isValid(inner, depth + 1);
      const anyOf = asArray(schema.anyOf);
      const oneOf = asArray(schema.oneOf);
      const isValid =
        ownVerdict(schema) !== 'forbidden' &&
        [this.#models.targetOf(schema)?.schema, ...asArray(schema.allOf)].every(holds) &&
        (!anyOf.length || anyOf.some(holds)) &&
        (!oneOf.length || oneOf.filter(holds).length === 1) &&
        (schema.not === undefined || !holds(schema.not)) &&
        (schema.if === undefined || holds(holds(schema.if) ? schema.then : schema.else));
      this.#validity.set(schema, isValid);
    }
    return this.#validity.get(schema)!;
  }

  /** Models are judged after those that they name, which keeps a long chain off the stack. */
  #model(model: Model): NullVerdict {
    if (!this.#isExploring && !this.#ofModel.has(model)) {
      this.#isExploring = true;
      for (const group of this.#order.explore(model))
        for (const member of group) this.#ofModel.set(member, this.of(member.schema));
      this.#isExploring = false;
    }
    return this.#ofModel.get(model) ?? 'unsaid';
  }
}
