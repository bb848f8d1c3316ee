// A validator's own errors list every alternative that a value is not. This reads the same official schema, works out
// which alternative the author meant, and reports only against that one.
import { quote } from '../diagnostics/wording.js';
import type { Path } from '../json/pointer.js';
import { filterKeys, hasType, isObject, type Json, type JsonObject } from '../json/value.js';
import {
  conflictingFields,
  explainUnknown,
  missingField,
  misspelling,
  namedRules,
  unknownKeys,
  type Subject,
} from './explain-fields.js';
import { explainValue, notAllowed, wrongType } from './explain-value.js';
import { subjectAt, type SpecProblem } from './spec-problem.js';
import type { OfficialSchema, Rule, RuleOrFlag } from './official.js';
import { allowedValues, conceivableFields, nounOf, typesOf } from './rule-queries.js';

/** The rules that turn out to apply to one value. */
interface Reading {
  path: Path;
  value: Json;
  noun: string;
  rules: Rule[];
  /** Sets of fields, of each of which one is needed and none is there. */
  missing: string[][];
  problems: SpecProblem[];
}

/** The fields that say which kind of parameter or security scheme an object is. */
const SELECTORS = ['in', 'type', 'flow'];

/** The problems in a value that stands at `path`, by the official schema's definition at `reference`. */
export function explain(schema: OfficialSchema, value: Json, reference = '#', path: Path = []): SpecProblem[] {
  return new Explainer(schema).check(value, [{ $ref: reference }], path);
}

class Explainer {
  readonly #schema: OfficialSchema;

  constructor(schema: OfficialSchema) {
    this.#schema = schema;
  }

  /** `guessed` are fields that were given their right name, under which their value need not fit. */
  check(value: Json, given: RuleOrFlag[], path: Path, guessed: string[] = []): SpecProblem[] {
    if (given.includes(false)) {
      const message = `${subjectAt(path)} cannot be used together with the fields beside it.`;
      return [{ code: 'conflicting-fields', path, atKey: true, message, hint: 'Remove one of them.' }];
    }
    const open = given.filter((rule): rule is Rule => typeof rule === 'object' && !this.#surelyAccepts(rule, value));
    if (!open.length) return [];
    const reading: Reading = { path, value, noun: 'object', rules: [], missing: [], problems: [] };
    for (const rule of open) this.#gather(rule, reading);

    const { version } = this.#schema;
    const mistyped = reading.rules.find(({ type }) => type && ![type].flat().some((name) => hasType(value, name)));
    if (mistyped) return [wrongType(version, path, value, [mistyped.type!].flat())];
    if (isObject(value)) return this.#checkObject(reading, value, open, guessed);

    const own =
      reading.rules.map((rule) => explainValue(version, path, value, rule)).find((found) => found.length) ?? [];
    const items = Array.isArray(value) ? this.#checkItems(reading, value) : [];
    return [...reading.problems, ...own, ...items];
  }

  #surelyAccepts(rule: Rule, value: Json): boolean {
    return rule.$ref !== undefined && Object.keys(rule).length === 1 && this.#schema.surelyAccepts(rule.$ref, value);
  }

  #accepts(rule: Rule, value: Json): boolean {
    return !this.check(value, [rule], []).length;
  }

  #gather(rule: Rule, reading: Reading): void {
    const { value } = reading;
    reading.rules.push(rule);
    // What a closed object takes from another rule is needed even if that rule is met.
    const isClosed = reading.rules.some(({ unevaluatedProperties }) => unevaluatedProperties === false);
    if (rule.$ref && (isClosed || !this.#schema.surelyAccepts(rule.$ref, value))) {
      const target = this.#schema.rule(rule.$ref);
      if ([target.type].flat().includes('object') || rule.$ref.endsWith('SubSchema')) reading.noun = nounOf(rule.$ref);
      this.#gather(target, reading);
    }
    for (const part of rule.allOf ?? []) this.#gather(part, reading);
    const consequence = rule.if && (this.#accepts(rule.if, value) ? rule.then : rule.else);
    if (consequence) this.#gather(consequence, reading);
    for (const [key, dependent] of Object.entries(rule.dependentSchemas ?? {})) {
      if (isObject(value) && key in value) this.#gather(dependent, reading);
    }
    if (rule.anyOf) this.#choose(rule.anyOf, false, reading);
    if (rule.oneOf) this.#choose(rule.oneOf, true, reading);
    if (rule.not && this.#accepts(rule.not, value)) this.#forbid(rule.not, reading);
  }

  #choose(branches: Rule[], isExclusive: boolean, reading: Reading): void {
    const { value, path } = reading;
    const types = branches.map((branch) => typesOf(this.#schema, branch));
    let candidates = branches.filter((_, index) => types[index]?.some((type) => hasType(value, type)) ?? true);
    if (!candidates.length)
      return void reading.rules.push({ type: [...new Set(types.flatMap((names) => names ?? []))] });

    if (branches.every((branch) => branch.required?.length === 1 && !branch.properties)) {
      if (!isObject(value)) return;
      candidates = branches.filter((branch) => branch.required![0]! in value);
      const fields = (candidates.length ? candidates : branches).map((branch) => branch.required![0]!);
      if (!candidates.length) return void reading.missing.push(fields);
      if (isExclusive && candidates.length > 1) return void reading.problems.push(conflictingFields(reading, fields));
    }

    for (const key of isObject(value) ? SELECTORS : []) {
      const allowed = candidates.map((branch) => allowedValues(this.#schema, branch, key));
      if (candidates.length < 2 || allowed.includes(undefined)) continue;
      const selector = (value as JsonObject)[key];
      const selected = candidates.filter((_, index) => allowed[index]!.includes(selector!));
      if (!selected.length)
        return this.#requireSelector(
          reading,
          key,
          candidates,
          allowed.flatMap((values) => values ?? []),
        );
      candidates = selected;
    }

    // The first with the fewest problems wins.
    const scores = candidates.map((branch) => (candidates.length > 1 ? this.#score(branch, value, path) : 0));
    this.#gather(candidates[scores.indexOf(Math.min(...scores))]!, reading);
  }

  /** The field that picks a branch, such as a parameter's `in`, picks none. So any branch's fields pass, and it is reported. */
  #requireSelector(reading: Reading, key: string, branches: Rule[], allowed: Json[]): void {
    if (reading.noun === 'object') reading.noun = key === 'in' ? 'parameter' : 'security scheme';
    const fields = [...conceivableFields(this.#schema, { anyOf: branches })];
    const anyValues = Object.fromEntries(fields.map((field) => [field, true]));
    reading.rules.push({
      required: [key],
      properties: { ...anyValues, [key]: { enum: [...new Set(allowed)] } },
      patternProperties: { '^x-': true },
      // If an earlier rule refuses unknown fields, this one leaves them to it.
      additionalProperties: reading.rules.some((rule) => rule.additionalProperties === false),
    });
  }

  #score(branch: Rule, value: Json, path: Path): number {
    // Only the object's own level counts, or nested schemas would be explained once for each choice above them.
    const shallow =
      isObject(value) && !this.#surelyAccepts(branch, value)
        ? filterKeys(value, (key) => typeof value[key] !== 'object')
        : value;
    return this.check(shallow, [branch], path).length;
  }

  #forbid(rule: Rule, reading: Reading): void {
    const { path, value, problems } = reading;
    if (rule.required) {
      if (!isObject(value)) return;
      const beside =
        rule.required.length > 1 ? [] : ['content', 'identifier', 'scheme'].filter((key) => key in value).slice(0, 1);
      problems.push(conflictingFields(reading, [...beside, ...rule.required]));
    } else if (rule.allOf) {
      const message = 'A parameter in "querystring" is the whole query, so there can be none in "query" beside it.';
      problems.push({ code: 'conflicting-parameters', path, message });
    } else if (rule.enum && typeof value === 'string') {
      const hint = `Use the path item's own field ${quote(value.toLowerCase())}.`;
      problems.push({
        code: 'invalid-value',
        path,
        message: `${quote(value)} cannot be an additional operation.`,
        hint,
      });
    } else if (isObject(value)) reading.missing.push(['default']);
    else problems.push(notAllowed(this.#schema.version, path, value, []));
  }

  #checkItems({ path, rules }: Reading, items: Json[]): SpecProblem[] {
    const itemRules = rules.flatMap((rule) => rule.items ?? []);
    const problems = items.flatMap((item, index) => this.check(item, itemRules, [...path, String(index)]));
    for (const { contains, maxContains } of rules) {
      if (!contains) continue;
      const found = [...items.keys()].filter((index) => this.#accepts(contains, items[index]!));
      if (maxContains === undefined && !found.length)
        problems.push({ code: 'invalid-value', path, message: `${subjectAt(path)} lacks an item.` });
      if (found.length <= (maxContains ?? Infinity)) continue;
      const message = 'There can be only one parameter in "querystring".';
      problems.push({ code: 'conflicting-parameters', path: [...path, String(found.at(-1))], message });
    }
    return problems;
  }

  #checkObject(reading: Reading, value: JsonObject, given: Rule[], guessed: string[]): SpecProblem[] {
    const { path, noun, rules } = reading;
    const { version } = this.#schema;
    const conceivable = new Set(given.flatMap((rule) => [...conceivableFields(this.#schema, rule)]));
    const subject: Subject = { version, path, value, noun, rules, conceivable };
    const unknown = unknownKeys(subject);

    // With the name put right, all that follows from the slip goes away.
    for (const key of unknown) {
      const slip = misspelling(subject, key);
      if (!slip || guessed.includes(slip.meant!)) continue;
      const corrected = { ...filterKeys(value, (other) => other !== key), [slip.meant!]: value[key]! };
      return [slip, ...this.check(corrected, given, path, [...guessed, slip.meant!])];
    }

    const fields = new Map<string, SpecProblem[]>();
    for (const key in value) {
      if (unknown.includes(key) || guessed.includes(key)) continue;
      const names = rules.flatMap((rule) => rule.propertyNames ?? []);
      const badName = this.check(key, names, [...path, key]).map((problem) => ({ ...problem, atKey: true }));
      const fieldRules = rules.flatMap((rule) =>
        namedRules(rule, key).length ? namedRules(rule, key) : (rule.additionalProperties ?? []),
      );
      fields.set(key, [...badName, ...this.check(value[key]!, fieldRules, [...path, key])]);
    }

    const required = [...new Set(rules.flatMap((rule) => rule.required ?? []))];
    const missing = [...required.filter((key) => !Object.hasOwn(value, key)).map((key) => [key]), ...reading.missing];
    const selector = /^parameter$|^security scheme$/.test(noun)
      ? this.#wrongSelector(subject, fields, missing)
      : undefined;
    if (selector) return selector;

    const { problems, excused } = explainUnknown(subject, unknown);
    if (unknown.length && noun === 'responses object') excused.push('default');
    const unexcused = missing.filter((choices) => !choices.some((key) => excused.includes(key)));
    const own = unexcused.length ? [] : rules.flatMap((rule) => explainValue(version, path, value, rule)).slice(0, 1);
    const reports = [
      ...reading.problems,
      ...own,
      ...problems,
      ...unexcused.map((choices) => missingField(subject, choices)),
    ];
    return reports.concat([...fields.values()].flat());
  }

  /** While it is unclear what kind an object is, nothing can be said about the fields that depend on the kind. */
  #wrongSelector(subject: Subject, fields: Map<string, SpecProblem[]>, missing: string[][]): SpecProblem[] | undefined {
    const key = subject.noun === 'parameter' ? 'in' : 'type';
    const wrong = missing.some((choices) => choices.includes(key)) ? [missingField(subject, [key])] : fields.get(key);
    return wrong?.length ? [...wrong, ...['schema', 'content'].flatMap((field) => fields.get(field) ?? [])] : undefined;
  }
}
