import { Components } from '../json/graph.js';
import { asArray, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { isMarkedNullable, liftNullMarks } from '../schemas/keywords.js';
import { isComposite, listedValues, namedTypes, type Composer } from './composition.js';
import { isNothing } from './json-types.js';

/** `intended` is a null that the schema names, although JSON Schema refuses it because of another part. */
export type NullVerdict = 'allowed' | 'intended' | 'unsaid' | 'forbidden';

// Only a generated chain of aliases is this long. Past it, `isValid` raises no objection to what `of` says.
const DEEPEST = 200;

const BY_PRECEDENCE: NullVerdict[] = ['forbidden', 'intended', 'allowed'];

export const verdictOfAll = (verdicts: NullVerdict[]): NullVerdict =>
  BY_PRECEDENCE.find((verdict) => verdicts.includes(verdict)) ?? 'unsaid';

export const admitsNull = (verdict: NullVerdict): boolean => verdict === 'allowed' || verdict === 'intended';

function verdictOfChoice(verdicts: NullVerdict[], keyword: 'anyOf' | 'oneOf'): NullVerdict {
  if (!verdicts.length) return 'unsaid';
  const admitting = verdicts.filter((verdict) => verdict === 'allowed' || verdict === 'unsaid');
  if (admitting.includes('allowed')) return keyword === 'oneOf' && admitting.length > 1 ? 'intended' : 'allowed';
  if (admitting.length) return 'unsaid';
  return verdicts.includes('intended') ? 'intended' : 'forbidden';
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
    const verdict = verdictOfAll([
      own,
      target ? this.#model(target) : 'unsaid',
      ...inner(schema.allOf),
      verdictOfChoice(inner(schema.anyOf), 'anyOf'),
      verdictOfChoice(inner(schema.oneOf), 'oneOf'),
    ]);
    if (verdict !== 'forbidden' || own !== 'allowed') return verdict;
    // Converters turn `nullable: true` beside `allOf` into a wrapper with `type: [..., 'null']`.
    const isWrapper = !target && !schema.properties && !listedValues(schema);
    return isWrapper ? 'intended' : 'forbidden';
  }

  /** JSON Schema's own verdict on null, which is sometimes not what an author means. */
  isValid(schema: Json | undefined, depth = 0): boolean {
    if (!isObject(schema)) return schema !== false;
    if (isMarkedNullable(liftNullMarks(schema)) || depth > DEEPEST) return true;
    const known = this.#validity.get(schema);
    if (known !== undefined) return known;
    // A schema that leads back to itself says nothing more by that.
    this.#validity.set(schema, true);
    const isValid = this.#validate(schema, depth);
    this.#validity.set(schema, isValid);
    return isValid;
  }

  #validate(schema: JsonObject, depth: number): boolean {
    const holds = (inner: Json | undefined): boolean => this.isValid(inner, depth + 1);
    const anyOf = asArray(schema.anyOf);
    const oneOf = asArray(schema.oneOf);
    if (ownVerdict(schema) === 'forbidden') return false;
    if (!holds(this.#models.targetOf(schema)?.schema)) return false;
    if (!asArray(schema.allOf).every(holds)) return false;
    if (anyOf.length && !anyOf.some(holds)) return false;
    if (oneOf.length && oneOf.filter(holds).length !== 1) return false;
    if (schema.not !== undefined && holds(schema.not)) return false;
    if (schema.if === undefined) return true;
    return holds(schema.if) ? holds(schema.then) : holds(schema.else);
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
