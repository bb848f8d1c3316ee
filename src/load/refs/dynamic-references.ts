import { toReference, updateAt, valueAt, type Path } from '../../json/pointer.js';
import { referencesIn } from '../../json/references.js';
import { asArray, asObject, filterKeys, isObject, mapChildren, setOwn } from '../../json/value.js';
import type { Json, JsonObject } from '../../json/value.js';
import { schemasPath } from '../../spec/grammar.js';
import { passMarks, Spec } from '../../spec/spec.js';
import { limitExceeded, type Limits } from '../limits.js';
import { withoutDynamicKeywords } from './dynamic-keywords.js';
import { bind, DEFINITIONS, DynamicScopes, type Bindings, type SchemaNode } from './dynamic-scopes.js';
import type { HoistedNode } from './hoisting.js';

/** A schema as it is under bindings that it does not have where it stands. */
interface Specialization extends Pick<HoistedNode, 'value' | 'slots'> {
  node: SchemaNode;
  bindings: Bindings;
}

const STRUCTURE = /^(paths|content|schema|properties|\$defs|definitions|(all|any|one)Of|\w+\/[\w.+*-]+)$/;

const keyOf = (node: SchemaNode, bindings: Bindings): string =>
  [node.address, ...[...bindings].flatMap(([name, { address }]) => [name, address])].join(' ');

/** The same spec with only plain references. A schema gets a copy for each way in which its anchors are bound. */
export function resolveDynamicReferences(spec: Spec, limits: Limits): Spec {
  return new Specializer(spec, limits).run();
}

class Specializer {
  readonly #spec: Spec;
  readonly #limits: Limits;
  readonly #section: Path;
  readonly #scopes: DynamicScopes;
  /** Grows while it is worked through. */
  readonly #copies = new Map<string, Specialization>();
  readonly #copyBehind = new Map<Json, Specialization>();
  #expansion = 0;

  constructor(spec: Spec, limits: Limits) {
    this.#spec = spec;
    this.#limits = limits;
    this.#section = schemasPath(spec.version);
    this.#scopes = new DynamicScopes(spec);
  }

  run(): Spec {
    const spec = this.#spec;
    const section = this.#section;
    let document = this.#rewrite(spec.document, '#', new Map(), false) as JsonObject;
    for (const copy of this.#copies.values()) {
      copy.value = this.#rewrite(copy.node.value, copy.node.address, copy.bindings, true);
      spec.marks.origins.set(copy.value, spec.locate(copy.node.path));
    }

    const named = this.#nameCopies();
    const hoisted = named.map(([name]) => [...section, name]);
    const prefixes = named.length ? section.map((_, index) => section.slice(0, index + 1)) : [];
    const addedSections = prefixes.filter((prefix) => !valueAt(document, prefix));
    for (const [name, { slots }] of named)
      for (const [holder, key] of slots) setOwn(holder, key, toReference([...section, name]));
    if (named.length) {
      const before = document;
      const added = Object.fromEntries(named.map(([name, { value }]) => [name, value!]));
      document = updateAt(document, section, (schemas) => ({ ...schemas, ...added }));
      for (const prefix of prefixes) passMarks(spec.marks, valueAt(before, prefix) ?? {}, valueAt(document, prefix)!);
    }

    // The target of a reference that has been replaced would still count as a model.
    const kept = referencesIn(document, (value) => spec.isReference(value));
    const references = new Map(kept.map((reference) => [reference, spec.marks.references.get(reference)!]));
    return new Spec({
      ...spec,
      document,
      marks: { ...spec.marks, references },
      hoisted: [...spec.hoisted, ...hoisted],
      addedSections: [...spec.addedSections, ...addedSections],
    });
  }

  #rewrite(value: Json, address: string, outer: Bindings, isCopy: boolean): Json {
    if (typeof value !== 'object' || !value) return value;
    const node = this.#scopes.nodes.get(address);
    if (isCopy && node && ++this.#expansion > this.#limits.expansion)
      throw limitExceeded('expansion', this.#limits, this.#spec.locate(node.path));
    const bindings = node ? bind(outer, node.anchors) : outer;
    const own = node && filterKeys(withoutDynamicKeywords(node.value), (key) => !isCopy || !DEFINITIONS.includes(key));
    const result = mapChildren(own ?? value, (child, key) =>
      typeof child === 'object' ? this.#rewrite(child, address + toReference([key]).slice(1), bindings, isCopy) : child,
    );
    if (result !== value) passMarks(this.#spec.marks, value, result);
    if (node && isObject(result)) {
      this.#redirect(result, node, bindings);
      this.#mapToCopies(result);
    }
    return result;
  }

  #redirect(schema: JsonObject, { dynamicName, target: start }: SchemaNode, outer: Bindings): void {
    const target = (dynamicName !== undefined && outer.get(dynamicName)) || start;
    if (!target) {
      if (dynamicName !== undefined) delete schema.$ref;
      return;
    }
    schema.$ref = target.address;
    const bindings = this.#scopes.relevant(target, outer);
    const key = keyOf(target, bindings);
    if (key === keyOf(target, this.#scopes.relevant(target, target.inPlace))) return;
    if (!this.#copies.has(key)) this.#copies.set(key, { node: target, bindings, slots: [] });
    const copy = this.#copies.get(key)!;
    copy.slots.push([schema, '$ref']);
    this.#copyBehind.set(schema, copy);
  }

  /** A copy among the choices of a discriminator is chosen by the values that chose its original. */
  #mapToCopies(schema: JsonObject): void {
    if (!isObject(schema.discriminator)) return;
    const choices = [...asArray(schema.oneOf), ...asArray(schema.anyOf)];
    const copies = choices.flatMap((choice) => this.#copyBehind.get(choice) ?? []);
    if (!copies.length) return;
    const mapping = { ...asObject(schema.discriminator.mapping) };
    const discriminator: JsonObject = (schema.discriminator = { ...schema.discriminator, mapping });
    for (const { node, slots } of copies) {
      const name = this.#modelName(node);
      const isMeant = (target: Json | undefined): boolean => target === node.address || target === (name ?? null);
      const values = Object.keys(mapping).filter((value) => isMeant(mapping[value]));
      if (!values.length && name !== undefined && !Object.hasOwn(mapping, name)) values.push(name);
      for (const value of values) slots.push([mapping, value]);
      if (isMeant(discriminator.defaultMapping)) slots.push([discriminator, 'defaultMapping']);
    }
  }

  #isInModel({ path }: SchemaNode): boolean {
    return this.#section.every((key, index) => path[index] === key);
  }

  #modelName(node: SchemaNode): string | undefined {
    return this.#isInModel(node) && !node.parent ? node.path.at(-1) : undefined;
  }

  #label(node: SchemaNode): string {
    const path = node.path.slice(this.#isInModel(node) ? this.#section.length : 0);
    const id = valueAt(this.#spec.document, [...node.path.slice(0, 3), 'operationId']);
    const [first, ...rest] = node.path[0] === 'paths' && typeof id === 'string' ? [id, ...path.slice(3)] : path;
    const words = [first!, ...rest.filter((word) => !STRUCTURE.test(word))];
    return words.join('_').replace(/[^\p{L}\p{M}\p{N}.-]+/gu, '_');
  }

  /** `Page_of_Pet` if an anchor only refers to a model, and otherwise `Counts_List`, after the schema that has it. */
  #wantedName({ node, bindings }: Specialization): string {
    const bound = [...bindings.values()];
    const isModel = (other: SchemaNode): boolean =>
      !other.parent && !bindings.has(other.value.$dynamicAnchor as string);
    const owners = bound
      .filter((other) => !isModel(other))
      .map((other) => (other.isDefinition ? other.parent! : other));
    const models = bound.filter(isModel).map((model) => this.#label(model));
    const name = [...new Set([...owners, node].map((owner) => this.#label(owner)))].join('_');
    return models.length ? `${name}_of_${models.join('_and_')}` : name;
  }

  /** In the order of their names, which do not depend on the order of the spec. */
  #nameCopies(): [string, Specialization][] {
    const taken = new Set(Object.keys(asObject(valueAt(this.#spec.document, this.#section))));
    const numbers = new Map<string, number>();
    return [...this.#copies]
      .map(([key, copy]) => ({ key, copy, wanted: this.#wantedName(copy) }))
      .sort((a, b) => {
        const comesFirst = a.wanted === b.wanted ? a.key < b.key : a.wanted < b.wanted;
        return comesFirst ? -1 : 1;
      })
      .map(({ copy, wanted }) => {
        let name = wanted;
        let number = numbers.get(wanted) ?? 1;
        while (taken.has(name)) name = `${wanted}_${++number}`;
        numbers.set(wanted, number);
        taken.add(name);
        return [name, copy];
      });
  }
}
