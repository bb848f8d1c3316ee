// A validator's own errors list every alternative that a value is not. This reads the same official schema, works out
// which alternative the author meant, and reports only against that one.
import { quote } from '../diagnostics/wording.js';
import type { Path } from '../json/pointer.js';
import { filterKeys, hasType, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Version } from '../spec/version.js';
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
import { allowedValues, nounOf, possibleFieldsOf, typesOf } from './rule-queries.js';

/** One value, with the rules that turn out to apply to it and the problems found while choosing them. */
interface Evaluation {
  path: Path;
  value: Json;
  noun: string;
  rules: Rule[];
  /** Each entry lists fields of which the value needs one and has none, such as `['schema', 'content']`. */
  missing: string[][];
  problems: SpecProblem[];
}

/** The fields that say which kind of parameter or security scheme an object is. */
const SELECTORS = ['in', 'type', 'flow'];

/** Whether a branch only asks for one field, as those of `oneOf: [{ required: [schema] }, { required: [content] }]` do. */
function requiresOneField(branch: Rule): branch is Rule & { required: [string] } {
  return branch.required?.length === 1 && !branch.properties;
}

/** The types that a rule asks for, if the value has none of them. */
function unmetTypes({ type }: Rule, value: Json): string[] | undefined {
  if (!type) return undefined;
  const types = [type].flat();
  return types.some((name) => hasType(value, name)) ? undefined : types;
}

function rulesOfField(rule: Rule, key: string): RuleOrFlag[] {
  const named = namedRules(rule, key);
  if (named.length || rule.additionalProperties === undefined) return named;
  return [rule.additionalProperties];
}

/** In the form of `Evaluation.missing`, with the `required` fields first. */
function missingFields({ rules, missing }: Evaluation, value: JsonObject): string[][] {
  const required = new Set(rules.flatMap((rule) => rule.required ?? []));
  const absent = [...required].filter((key) => !Object.hasOwn(value, key));
  return [...absent.map((key) => [key]), ...missing];
}

/**
 * What to report if a parameter's `in` or a security scheme's `type` is missing or wrong. While it is unclear what kind
 * an object is, nothing can be said about the fields that depend on the kind.
 */
function selectorProblems(subject: Subject, byField: Map<string, SpecProblem[]>, missing: string[][]): SpecProblem[] {
  if (subject.noun !== 'parameter' && subject.noun !== 'security scheme') return [];
  const key = subject.noun === 'parameter' ? 'in' : 'type';
  const isMissing = missing.some((choices) => choices.includes(key));
  const problems = isMissing ? [missingField(subject, [key])] : byField.get(key);
  if (!problems?.length) return [];
  const independentOfKind = ['schema', 'content'].flatMap((field) => byField.get(field) ?? []);
  return [...problems, ...independentOfKind];
}

/** What is wrong with the value as a whole, by the first rule that finds fault with it. */
function firstValueProblems(version: Version, { path, value, rules }: Evaluation): SpecProblem[] {
  for (const rule of rules) {
    const problems = explainValue(version, path, value, rule);
    if (problems.length) return problems;
  }
  return [];
}

/** The problems in a value that stands at `path`, by the official schema's definition at `reference`. */
export function explain(schema: OfficialSchema, value: Json, reference = '#', path: Path = []): SpecProblem[] {
  return new Explainer(schema).check(value, [{ $ref: reference }], path);
}

class Explainer {
  readonly #schema: OfficialSchema;

  constructor(schema: OfficialSchema) {
    this.#schema = schema;
  }

  /** `respelt` are the fields whose misspelt name has been corrected. That is a guess, so their values are not checked. */
  check(value: Json, rules: RuleOrFlag[], path: Path, respelt: string[] = []): SpecProblem[] {
    if (rules.includes(false)) {
      const message = `${subjectAt(path)} cannot be used together with the fields beside it.`;
      return [{ code: 'conflicting-fields', path, atKey: true, message, hint: 'Remove one of them.' }];
    }
    const mayFail = rules.filter((rule): rule is Rule => typeof rule === 'object' && !this.#surelyAccepts(rule, value));
    if (!mayFail.length) return [];
    const evaluation: Evaluation = { path, value, noun: 'object', rules: [], missing: [], problems: [] };
    for (const rule of mayFail) this.#gather(rule, evaluation);

    const { version } = this.#schema;
    for (const rule of evaluation.rules) {
      const wanted = unmetTypes(rule, value);
      if (wanted) return [wrongType(version, path, value, wanted)];
    }
    if (isObject(value)) return this.#checkObject(evaluation, value, mayFail, respelt);

    const inItems = Array.isArray(value) ? this.#checkItems(evaluation, value) : [];
    return [...evaluation.problems, ...firstValueProblems(version, evaluation), ...inItems];
  }

  #surelyAccepts(rule: Rule, value: Json): boolean {
    return rule.$ref !== undefined && Object.keys(rule).length === 1 && this.#schema.surelyAccepts(rule.$ref, value);
  }

  #accepts(rule: Rule, value: Json): boolean {
    return !this.check(value, [rule], []).length;
  }

  /** Adds a rule to an evaluation, and all that applies with it through `$ref`, `allOf`, `if` and the like. */
  #gather(rule: Rule, evaluation: Evaluation): void {
    const { value } = evaluation;
    evaluation.rules.push(rule);
    // `unevaluatedProperties: false` allows the fields that other rules name, so those are needed even if they pass.
    const isClosed = evaluation.rules.some(({ unevaluatedProperties }) => unevaluatedProperties === false);
    if (rule.$ref && (isClosed || !this.#schema.surelyAccepts(rule.$ref, value))) {
      const target = this.#schema.rule(rule.$ref);
      const describesObject = [target.type].flat().includes('object') || rule.$ref.endsWith('SubSchema');
      if (describesObject) evaluation.noun = nounOf(rule.$ref);
      this.#gather(target, evaluation);
    }
    for (const part of rule.allOf ?? []) this.#gather(part, evaluation);
    if (rule.if) {
      const consequence = this.#accepts(rule.if, value) ? rule.then : rule.else;
      if (consequence) this.#gather(consequence, evaluation);
    }
    for (const [key, dependent] of Object.entries(rule.dependentSchemas ?? {})) {
      if (isObject(value) && key in value) this.#gather(dependent, evaluation);
    }
    if (rule.anyOf) this.#choose('anyOf', rule.anyOf, evaluation);
    if (rule.oneOf) this.#choose('oneOf', rule.oneOf, evaluation);
    if (rule.not && this.#accepts(rule.not, value)) this.#reportForbidden(rule.not, evaluation);
  }

  /** Gathers the branch that the author most likely meant, or notes why no branch can be meant. */
  #choose(keyword: 'anyOf' | 'oneOf', branches: Rule[], evaluation: Evaluation): void {
    const { value, path } = evaluation;
    const types = branches.map((branch) => typesOf(this.#schema, branch));
    let candidates = branches.filter((_, index) => types[index]?.some((type) => hasType(value, type)) ?? true);
    if (!candidates.length) {
      const allTypes = new Set(types.flatMap((names) => names ?? []));
      evaluation.rules.push({ type: [...allTypes] });
      return;
    }

    if (branches.every(requiresOneField)) {
      if (!isObject(value)) return;
      const present = branches.filter(({ required }) => required[0] in value);
      if (!present.length) {
        evaluation.missing.push(branches.map(({ required }) => required[0]));
        return;
      }
      if (keyword === 'oneOf' && present.length > 1) {
        const fields = present.map(({ required }) => required[0]);
        evaluation.problems.push(conflictingFields(evaluation, fields));
        return;
      }
      candidates = present;
    }

    if (isObject(value)) candidates = this.#narrowBySelectors(candidates, value, evaluation);
    const best = this.#closestBranch(candidates, value, path);
    if (best) this.#gather(best, evaluation);
  }

  /** The branches that allow the object's `in`, `type` and `flow`. If there are none, that field will be reported. */
  #narrowBySelectors(branches: Rule[], value: JsonObject, evaluation: Evaluation): Rule[] {
    let candidates = branches;
    for (const key of SELECTORS) {
      if (candidates.length < 2) break;
      const allowed = candidates.map((branch) => allowedValues(this.#schema, branch, key));
      if (!allowed.every((values) => values !== undefined)) continue;
      const selected = candidates.filter((_, index) => allowed[index]?.some((item) => item === value[key]));
      if (!selected.length) {
        this.#requireSelector(evaluation, key, candidates, allowed.flat());
        return [];
      }
      candidates = selected;
    }
    return candidates;
  }

  /** For a selector that picks no branch: adds a rule that the selector fails, and that the fields of any branch pass. */
  #requireSelector(evaluation: Evaluation, key: string, branches: Rule[], allowed: Json[]): void {
    if (evaluation.noun === 'object') evaluation.noun = key === 'in' ? 'parameter' : 'security scheme';
    const fields = [...possibleFieldsOf(this.#schema, { anyOf: branches })];
    const anyValues = Object.fromEntries(fields.map((field) => [field, true]));
    evaluation.rules.push({
      required: [key],
      properties: { ...anyValues, [key]: { enum: [...new Set(allowed)] } },
      patternProperties: { '^x-': true },
      // If an earlier rule refuses unknown fields, this one leaves them to it.
      additionalProperties: evaluation.rules.some((rule) => rule.additionalProperties === false),
    });
  }

  /** The first branch with the fewest problems. */
  #closestBranch(branches: Rule[], value: Json, path: Path): Rule | undefined {
    if (branches.length < 2) return branches[0];
    const counts = branches.map((branch) => this.#countProblems(branch, value, path));
    return branches[counts.indexOf(Math.min(...counts))];
  }

  #countProblems(branch: Rule, value: Json, path: Path): number {
    if (!isObject(value) || this.#surelyAccepts(branch, value)) return this.check(value, [branch], path).length;
    // Only the object's own level counts, or nested schemas would be explained once for each choice above them.
    const shallow = filterKeys(value, (key) => typeof value[key] !== 'object');
    return this.check(shallow, [branch], path).length;
  }

  /** For a value that matches a `not`. The official schemas have few of those, which differ in their keywords. */
  #reportForbidden(rule: Rule, evaluation: Evaluation): void {
    const { path, value, problems } = evaluation;
    if (rule.required) {
      if (!isObject(value)) return;
      const fields = [...rule.required];
      // A rule that forbids a single field does not name the field that it conflicts with.
      const cause = ['content', 'identifier', 'scheme'].find((key) => key in value);
      if (cause && fields.length <= 1) fields.unshift(cause);
      problems.push(conflictingFields(evaluation, fields));
    } else if (rule.allOf) {
      const message = 'A parameter in "querystring" is the whole query, so there can be none in "query" beside it.';
      problems.push({ code: 'conflicting-parameters', path, message });
    } else if (rule.enum && typeof value === 'string') {
      const message = `${quote(value)} cannot be an additional operation.`;
      const hint = `Use the path item's own field ${quote(value.toLowerCase())}.`;
      problems.push({ code: 'invalid-value', path, message, hint });
    } else if (isObject(value)) {
      // A responses object that has nothing but extensions.
      evaluation.missing.push(['default']);
    } else {
      problems.push(notAllowed(this.#schema.version, path, value, []));
    }
  }

  #checkItems({ path, rules }: Evaluation, items: Json[]): SpecProblem[] {
    const itemRules = rules.flatMap((rule) => rule.items ?? []);
    const problems = items.flatMap((item, index) => this.check(item, itemRules, [...path, String(index)]));
    for (const { contains, maxContains } of rules) {
      if (!contains) continue;
      const matches = items.map((item) => this.#accepts(contains, item));
      const total = matches.filter(Boolean).length;
      if (maxContains === undefined) {
        if (!total) problems.push({ code: 'invalid-value', path, message: `${subjectAt(path)} lacks an item.` });
      } else if (total > maxContains) {
        const message = 'There can be only one parameter in "querystring".';
        problems.push({ code: 'conflicting-parameters', path: [...path, String(matches.lastIndexOf(true))], message });
      }
    }
    return problems;
  }

  /** `startRules` are those from which the evaluation was gathered. */
  #checkObject(evaluation: Evaluation, value: JsonObject, startRules: Rule[], respelt: string[]): SpecProblem[] {
    const { path, noun, rules } = evaluation;
    const { version } = this.#schema;
    const possibleFields = new Set(startRules.flatMap((rule) => [...possibleFieldsOf(this.#schema, rule)]));
    const subject: Subject = { version, path, value, noun, rules, possibleFields };
    const unknown = unknownKeys(subject);

    // The object is checked again with a misspelt name corrected, so that nothing that follows from it is reported.
    for (const key of unknown) {
      const typo = misspelling(subject, key);
      if (!typo || respelt.includes(typo.meant)) continue;
      const corrected = { ...filterKeys(value, (other) => other !== key), [typo.meant]: value[key]! };
      return [typo, ...this.check(corrected, startRules, path, [...respelt, typo.meant])];
    }

    const byField = this.#checkFields(subject, [...unknown, ...respelt]);
    const missing = missingFields(evaluation, value);
    const ofSelector = selectorProblems(subject, byField, missing);
    if (ofSelector.length) return ofSelector;

    const { problems: ofUnknown, replaced } = explainUnknown(subject, unknown);
    const stillMissing = missing.filter((choices) => !choices.some((key) => replaced.includes(key)));
    const ofMissing = stillMissing.map((choices) => missingField(subject, choices));
    // That an object is empty goes without saying once a missing field is reported.
    const ofWhole = ofMissing.length ? [] : firstValueProblems(version, evaluation);
    const ofFields = [...byField.values()].flat();
    return [...evaluation.problems, ...ofWhole, ...ofUnknown, ...ofMissing, ...ofFields];
  }

  /** The problems in each field's name and value. */
  #checkFields({ path, value, rules }: Subject, skipped: string[]): Map<string, SpecProblem[]> {
    const nameRules = rules.flatMap((rule) => rule.propertyNames ?? []);
    const byField = new Map<string, SpecProblem[]>();
    for (const key in value) {
      if (skipped.includes(key)) continue;
      const fieldPath = [...path, key];
      const valueRules = rules.flatMap((rule) => rulesOfField(rule, key));
      const inName = this.check(key, nameRules, fieldPath).map((problem) => ({ ...problem, atKey: true }));
      const inValue = this.check(value[key]!, valueRules, fieldPath);
      byField.set(key, [...inName, ...inValue]);
    }
    return byField;
  }
}
