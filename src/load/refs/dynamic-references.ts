import { toReference, updateAt, valueAt, type Path } from '../../json/pointer.js';
import { referencesIn } from '../../json/references.js';
import { asArray, asObject, filterKeys, isObject, mapChildren, setOwn } from '../../json/value.js';
import type { Json, JsonObject } from '../../json/value.js';
import { schemasPath } from '../../spec/grammar.js';
import { copyMarks, Spec, type SpecParts } from '../../spec/spec.js';
import { limitExceeded, type Limits } from '../limits.js';
import { withoutDynamicKeywords } from './dynamic-keywords.js';
import { bind, DEFINITIONS, DynamicScopes, type Bindings, type SchemaNode } from './dynamic-scopes.js';
import type { HoistedNode } from './hoisting.js';

/** A schema as it is under bindings that it does not have where it stands. */
interface Specialization extends Pick<HoistedNode, 'value' | 'slots'> {
  node: SchemaNode;
  bindings: Bindings;
}

/** The keys of a path that would say nothing in a name. */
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
  /** For each reference that now leads to a copy, that copy. */
  readonly #copyByReference = new Map<Json, Specialization>();
  #expansion = 0;

  constructor(spec: Spec, limits: Limits) {
    this.#spec = spec;
    this.#limits = limits;
    this.#section = schemasPath(spec.version);
    this.#scopes = new DynamicScopes(spec);
  }

  run(): Spec {
    const spec = this.#spec;
    const rewritten = this.#rewrite(spec.document, '#', new Map(), 'original') as JsonObject;
    for (const copy of this.#copies.values()) {
      copy.value = this.#rewrite(copy.node.value, copy.node.address, copy.bindings, 'copy');
      spec.marks.origins.set(copy.value, spec.locate(copy.node.path));
    }
    const { document, hoisted, addedSections } = this.#addCopies(rewritten);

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

  /** Names the copies, points their references at them, and puts them among the models. */
  #addCopies(before: JsonObject): Pick<SpecParts, 'document' | 'hoisted' | 'addedSections'> {
    const section = this.#section;
    const hoisted: Path[] = [];
    const addedSections: Path[] = [];
    if (!this.#copies.size) return { document: before, hoisted, addedSections };

    const models: JsonObject = {};
    for (const [name, { value, slots }] of this.#nameCopies()) {
      const path = [...section, name];
      hoisted.push(path);
      setOwn(models, name, value!);
      for (const [holder, key] of slots) setOwn(holder, key, toReference(path));
    }
    const document = updateAt(before, section, (schemas) => ({ ...schemas, ...models }));
    for (let length = 1; length <= section.length; length++) {
      const path = section.slice(0, length);
      const written = valueAt(before, path);
      if (!written) addedSections.push(path);
      copyMarks(this.#spec.marks, written ?? {}, valueAt(document, path)!);
    }
    return { document, hoisted, addedSections };
  }

  /** A value without dynamic keywords, whose references lead where the bindings around it say. */
  #rewrite(value: Json, address: string, outer: Bindings, role: 'original' | 'copy'): Json {
    if (typeof value !== 'object' || !value) return value;
    const node = this.#scopes.nodes.get(address);
    let plain = value;
    let bindings = outer;
    if (node) {
      if (role === 'copy' && ++this.#expansion > this.#limits.expansion)
        throw limitExceeded('expansion', this.#limits, this.#spec.locate(node.path));
      bindings = bind(outer, node.anchors);
      plain = withoutDynamicKeywords(node.value);
      // References to definitions lead into the original, so a copy needs none.
      if (role === 'copy') plain = filterKeys(plain, (key) => !DEFINITIONS.includes(key));
    }
    const result = mapChildren(plain, (child, key) => {
      if (typeof child !== 'object') return child;
      return this.#rewrite(child, address + toReference([key]).slice(1), bindings, role);
    });
    if (result !== value) copyMarks(this.#spec.marks, value, result);
    if (node && isObject(result)) {
      this.#redirect(result, node, bindings);
      this.#mapToCopies(result);
    }
    return result;
  }

  /** Points a schema's `$ref` at its target under the `outer` bindings, or at a copy of the target if they change it. */
  #redirect(schema: JsonObject, { dynamicName, target: start }: SchemaNode, outer: Bindings): void {
    const bound = dynamicName === undefined ? undefined : outer.get(dynamicName);
    const target = bound ?? start;
    if (!target) {
      if (dynamicName !== undefined) delete schema.$ref;
      return;
    }
    schema.$ref = target.address;
    const bindings = this.#scopes.relevant(target, outer);
    const key = keyOf(target, bindings);
    const originalKey = keyOf(target, this.#scopes.relevant(target, target.inPlace));
    if (key === originalKey) return;
    const copy = this.#copies.get(key) ?? { node: target, bindings, slots: [] };
    this.#copies.set(key, copy);
    copy.slots.push([schema, '$ref']);
    this.#copyByReference.set(schema, copy);
  }

  /** A copy among the choices of a discriminator is chosen by the values that chose its original. */
  #mapToCopies(schema: JsonObject): void {
    if (!isObject(schema.discriminator)) return;
    const choices = [...asArray(schema.oneOf), ...asArray(schema.anyOf)];
    const copies = choices.flatMap((choice) => this.#copyByReference.get(choice) ?? []);
    if (!copies.length) return;
    const mapping = { ...asObject(schema.discriminator.mapping) };
    const discriminator: JsonObject = { ...schema.discriminator, mapping };
    schema.discriminator = discriminator;
    for (const { node, slots } of copies) {
      const name = this.#modelName(node);
      const isOriginal = (target: Json | undefined): boolean => target === node.address || target === (name ?? null);
      const values = Object.keys(mapping).filter((value) => isOriginal(mapping[value]));
      // Without an entry in the mapping, a model is chosen by its name.
      if (!values.length && name !== undefined && !Object.hasOwn(mapping, name)) values.push(name);
      for (const value of values) slots.push([mapping, value]);
      if (isOriginal(discriminator.defaultMapping)) slots.push([discriminator, 'defaultMapping']);
    }
  }

  #isInModel({ path }: SchemaNode): boolean {
    return this.#section.every((key, index) => path[index] === key);
  }

  #modelName(node: SchemaNode): string | undefined {
    return this.#isInModel(node) && !node.parent ? node.path.at(-1) : undefined;
  }

  /** A schema's path as a name. In an operation, the operationId takes the place of `paths`, the path and the method. */
  #label(node: SchemaNode): string {
    let path = this.#isInModel(node) ? node.path.slice(this.#section.length) : node.path;
    const id = valueAt(this.#spec.document, [...node.path.slice(0, 3), 'operationId']);
    if (node.path[0] === 'paths' && typeof id === 'string') path = [id, ...path.slice(3)];
    const [first, ...rest] = path;
    const words = [first!, ...rest.filter((word) => !STRUCTURE.test(word))];
    return words.join('_').replace(/[^\p{L}\p{M}\p{N}.-]+/gu, '_');
  }

  /** `Page_of_Pet` if an anchor only refers to a model, and otherwise `Counts_List`, after the schema that has it. */
  #wantedName({ node, bindings }: Specialization): string {
    const models: string[] = [];
    const owners: SchemaNode[] = [];
    for (const bound of bindings.values()) {
      const isModel = !bound.parent && !bindings.has(bound.value.$dynamicAnchor as string);
      if (isModel) models.push(this.#label(bound));
      else owners.push(bound.isDefinition ? bound.parent! : bound);
    }
    const labels = new Set([...owners, node].map((owner) => this.#label(owner)));
    const name = [...labels].join('_');
    return models.length ? `${name}_of_${models.join('_and_')}` : name;
  }

  /** In the order of their names, which do not depend on the order of the spec. */
  #nameCopies(): [string, Specialization][] {
    const taken = new Set(Object.keys(asObject(valueAt(this.#spec.document, this.#section))));
    const numbers = new Map<string, number>();
    const entries = [...this.#copies].map(([key, copy]) => ({ key, copy, wanted: this.#wantedName(copy) }));
    entries.sort((a, b) => {
      const comesFirst = a.wanted === b.wanted ? a.key < b.key : a.wanted < b.wanted;
      return comesFirst ? -1 : 1;
    });
    return entries.map(({ copy, wanted }) => {
      let name = wanted;
      let number = numbers.get(wanted) ?? 1;
      while (taken.has(name)) name = `${wanted}_${++number}`;
      numbers.set(wanted, number);
      taken.add(name);
      return [name, copy];
    });
  }
}
