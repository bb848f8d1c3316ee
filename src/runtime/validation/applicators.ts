// The keywords of JSON Schema 2020-12 that apply subschemas. Validator libraries know neither bigints nor files, and
// either need `eval` or share one table of formats with the rest of the program.
import { own } from '../provided.js';
import type { FormatChoice } from '../values/format-choice.js';
import { compilePattern } from '../values/patterns.js';
import { compileAssertions, type Assertion, type Assertions } from './assertions.js';
import { toInstance, type Instance } from './instances.js';
import { explainUnion } from './meant-member.js';
import { Verdict } from './verdicts.js';

type Schema = boolean | Keywords;

interface Keywords extends Assertions {
  /** Always the address of a model in the contract's `$defs`. */
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  dependentSchemas?: Record<string, Schema>;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  prefixItems?: Schema[];
  items?: Schema;
  unevaluatedItems?: Schema;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
}

/** What is worked out for a schema when a message first reaches it. */
interface Prepared {
  assertions: Assertion[];
  patterns: [RegExp, Schema][];
  target: Schema | undefined;
}

const listOf = (schemas: Schema[] | undefined): Schema[] => (Array.isArray(schemas) ? schemas : []);

/** A pattern that JavaScript cannot run is left to the server, and so is any key that it might match. */
function keyRule(pattern: string, schema: Schema): [RegExp, Schema] {
  const compiled = compilePattern(pattern);
  return compiled ? [compiled, schema] : [/^/, true];
}

function countAllowedValues(schema: Keywords): number {
  if (schema.const !== undefined) return 1;
  return schema.enum?.length ?? Infinity;
}

export class Evaluator {
  readonly #definitions: Record<string, Schema>;
  readonly #validateFormats: FormatChoice;
  readonly #prepared = new WeakMap<Keywords, Prepared>();
  /** The verdicts so far on the present message, by model. Without them, a union that contains itself would take exponential time. */
  #ofModels = new Map<Schema, Map<Instance, Verdict>>();

  constructor(definitions: Record<string, Schema>, validateFormats: FormatChoice) {
    this.#definitions = definitions;
    this.#validateFormats = validateFormats;
  }

  check(schema: Schema, message: Instance): Verdict {
    try {
      return this.#evaluate(schema, message);
    } finally {
      this.#ofModels = new Map();
    }
  }

  #prepare(schema: Keywords): Prepared {
    let prepared = this.#prepared.get(schema);
    if (prepared) return prepared;
    const { $ref, patternProperties } = schema;
    const target = $ref === undefined ? undefined : own(this.#definitions, definitionNameIn($ref));
    if ($ref !== undefined && target === undefined) throw new Error(`The contract has no schema at ${$ref}.`);
    prepared = {
      assertions: compileAssertions(schema, this.#validateFormats),
      patterns: Object.entries(patternProperties ?? {}).map(([pattern, inner]) => keyRule(pattern, inner)),
      target,
    };
    this.#prepared.set(schema, prepared);
    return prepared;
  }

  #evaluate(schema: Schema, instance: Instance): Verdict {
    const verdict = new Verdict();
    if (schema === false) verdict.fail({ instance, keyword: 'false', message: 'It is not allowed.' });
    if (typeof schema !== 'object' || !schema) return verdict;

    const { assertions, patterns, target } = this.#prepare(schema);
    let isListed = true;
    for (const assertion of assertions) {
      const failure = assertion(instance);
      if (!failure) continue;
      verdict.fail(failure);
      if (failure.allowed) isListed = false;
    }
    if (isListed) verdict.choices = countAllowedValues(schema);

    if (target !== undefined) verdict.include(this.#evaluateModel(target, instance));
    this.#applyInPlace(schema, instance, verdict);
    if (instance.type === 'object') this.#applyToProperties(schema, patterns, instance, verdict);
    if (instance.type === 'array') this.#applyToItems(schema, instance, verdict);

    const rest = instance.type === 'array' ? schema.unevaluatedItems : schema.unevaluatedProperties;
    if (rest === undefined) return verdict;
    for (const child of instance.children.values())
      if (!verdict.evaluated?.has(child)) verdict.includeChild(child, this.#evaluate(rest, child), false);
    return verdict;
  }

  #evaluateModel(model: Schema, instance: Instance): Verdict {
    const verdicts = this.#ofModels.get(model) ?? new Map<Instance, Verdict>();
    this.#ofModels.set(model, verdicts);
    if (!verdicts.has(instance)) {
      // A model that is a part of itself adds nothing the second time.
      verdicts.set(instance, new Verdict());
      verdicts.set(instance, this.#evaluate(model, instance));
    }
    return verdicts.get(instance)!;
  }

  #applyInPlace(schema: Keywords, instance: Instance, verdict: Verdict): void {
    for (const part of listOf(schema.allOf)) verdict.include(this.#evaluate(part, instance));
    if (schema.anyOf) this.#applyUnion(listOf(schema.anyOf), Infinity, instance, verdict);
    if (schema.oneOf) this.#applyUnion(listOf(schema.oneOf), 1, instance, verdict);
    if (schema.not !== undefined && !this.#evaluate(schema.not, instance).failures)
      verdict.fail({ instance, keyword: 'not', message: 'It matches a schema that it must not match.' });
    if (schema.if !== undefined) {
      const condition = this.#evaluate(schema.if, instance);
      if (!condition.failures) verdict.include(condition);
      const branch = condition.failures ? schema.else : schema.then;
      verdict.include(this.#evaluate(branch ?? true, instance));
    }
  }

  #applyUnion(members: Schema[], mostMatches: number, instance: Instance, verdict: Verdict): void {
    const verdicts = members.map((member) => this.#evaluate(member, instance));
    const matches = verdicts.filter(({ failures }) => !failures);
    for (const match of matches) verdict.include(match);
    if (members.length && !matches.length) verdict.include(explainUnion(verdicts, instance));
    if (matches.length > mostMatches) {
      const message = `It matches ${matches.length} schemas of a oneOf, and must match only one.`;
      verdict.fail({ instance, keyword: 'oneOf', message });
    }
  }

  #applyToProperties(schema: Keywords, patterns: Prepared['patterns'], instance: Instance, verdict: Verdict): void {
    const { properties, additionalProperties, propertyNames, dependentSchemas } = schema;
    for (const [name, child] of instance.children) {
      const declared = patterns.filter(([pattern]) => pattern.test(name)).map(([, inner]) => inner);
      const named = own(properties, name);
      if (named !== undefined) declared.unshift(named);
      for (const inner of declared) verdict.includeChild(child, this.#evaluate(inner, child), inner !== false);
      if (!declared.length && additionalProperties !== undefined)
        verdict.includeChild(child, this.#evaluate(additionalProperties, child), false);

      const dependent = own(dependentSchemas, name);
      if (dependent !== undefined) verdict.include(this.#evaluate(dependent, instance));
      if (propertyNames === undefined) continue;
      const [failure] = this.#evaluate(propertyNames, toInstance(name, name)).failures ?? [];
      if (failure)
        verdict.fail({ instance: child, keyword: 'propertyNames', message: `Its name is wrong. ${failure.message}` });
    }
  }

  #applyToItems(schema: Keywords, instance: Instance, verdict: Verdict): void {
    const { prefixItems, items, contains, minContains = 1, maxContains = Infinity } = schema;
    let count = 0;
    for (const [index, child] of instance.children) {
      const inner = prefixItems?.[Number(index)] ?? items;
      if (inner !== undefined) verdict.includeChild(child, this.#evaluate(inner, child), false);
      if (contains === undefined) continue;
      const contained = this.#evaluate(contains, child);
      if (contained.failures) continue;
      verdict.includeChild(child, contained, false);
      count++;
    }
    if (contains === undefined || (count >= minContains && count <= maxContains)) return;
    const limit = count < minContains ? `at least ${minContains}` : `at most ${maxContains}`;
    const message = `Of its items, ${limit} must match the schema in "contains", not ${count}.`;
    verdict.fail({ instance, keyword: 'contains', message });
  }
}

/** The key in `$defs` that a reference points at: `a/b` for `#/$defs/a~1b`. */
export function definitionNameIn(reference: string): string {
  return decodeURIComponent(reference.slice('#/$defs/'.length)).replace(/~1/g, '/').replace(/~0/g, '~');
}
