import { parseReference, toReference, updateAt, valueAt, type Path } from '../json/pointer.js';
import { referencesIn, type Reference } from '../json/references.js';
import {
  asArray,
  asObject,
  asStrings,
  filterKeys,
  isObject,
  mapChildren,
  type Json,
  type JsonObject,
} from '../json/value.js';
import { OTHER_SECTION, schemasPath } from '../spec/grammar.js';
import { copyMarks, Spec, type Marks } from '../spec/spec.js';
import { nameOfPart } from './models.js';

/** The sections whose entries exist only to be referred to. */
function componentSections({ document, version }: Spec): Path[] {
  const kinds = Object.keys(asObject(document.components)).filter(
    (key) => key !== 'securitySchemes' && !key.startsWith('x-'),
  );
  const sections =
    version === '2.0' ? [['definitions'], ['parameters'], ['responses']] : kinds.map((key) => ['components', key]);
  return [...sections, [OTHER_SECTION]].filter((section) => valueAt(document, section));
}

/** What a discriminator can choose is used too, though no `$ref` leads there. */
function subtypesIn(spec: Spec, value: Json, address: string): string[] {
  const section = schemasPath(spec.version);
  const found: string[] = [];
  const search = (node: Json): void => {
    if (typeof node !== 'object' || !node) return;
    const { mapping, defaultMapping = null } = asObject(asObject(node).discriminator);
    const targets = asStrings([...Object.values(asObject(mapping)), defaultMapping]);
    found.push(...targets.map((target) => (target.startsWith('#') ? target : toReference([...section, target]))));
    Object.values(node).forEach(search);
  };
  search(value);
  if (!asObject(value).discriminator) return found;
  const family = new Set([address]);
  for (const parent of family) {
    for (const [name, schema] of Object.entries(asObject(valueAt(spec.document, section)))) {
      if (asArray(asObject(schema).allOf).some((part) => asObject(part).$ref === parent))
        family.add(toReference([...section, name]));
    }
  }
  return [...found, ...family];
}

/** A document with only those entries of the `sections` whose address `keep` accepts. */
function keepEntries(document: JsonObject, sections: Path[], keep: (address: string) => boolean): JsonObject {
  let kept = document;
  for (const section of sections) {
    kept = updateAt(kept, section, (entries) => filterKeys(entries, (name) => keep(toReference([...section, name]))));
  }
  return kept;
}

const isBelow = (path: Path, prefix: Path): boolean =>
  path.length > prefix.length && prefix.every((key, index) => path[index] === key);

interface Uses {
  /** The addresses of the components that are needed, and of the orphans. */
  used: Set<string>;
  /** Every reference in what is kept. */
  references: Reference[];
  /** What is referred to inside a dropped operation, by its address. It has to move to a section of its own. */
  orphans: Map<string, Reference>;
}

/** Follows the references from all of `chosen` that is outside the `sections`. */
function findUses(spec: Spec, chosen: JsonObject, sections: Path[]): Uses {
  const isReference = (value: Json): value is Reference => spec.isReference(value);
  const used = new Set<string>();
  const references: Reference[] = [];
  const orphans = new Map<string, Reference>();
  const queue: [value: Json, address: string][] = [[keepEntries(chosen, sections, () => false), '#']];
  for (const [value, holder] of queue) {
    const found = referencesIn(value, isReference);
    for (const reference of found) references.push(reference);
    const subtypes = subtypesIn(spec, value, holder).map(($ref) => ({ $ref }));
    for (const reference of [...found, ...subtypes]) {
      const path = parseReference(reference.$ref);
      const section = sections.find((prefix) => isBelow(path, prefix));
      const address = section ? toReference(path.slice(0, section.length + 1)) : reference.$ref;
      if (used.has(address)) continue;
      if (!section) {
        const isOrphan = valueAt(chosen, path) === undefined && spec.isReference(reference);
        if (!isOrphan) continue;
        orphans.set(address, reference);
      }
      used.add(address);
      queue.push([spec.target(address) ?? {}, address]);
    }
  }
  return { used, references, orphans };
}

/** A spec from `chosen`, which is the document less some operations, without the components that it does not need. */
export function withoutUnused(spec: Spec, chosen: JsonObject): Spec {
  const sections = componentSections(spec);
  const { used, references, orphans } = findUses(spec, chosen, sections);

  let document = keepEntries(chosen, sections, (address) => used.has(address));
  const hoisted = spec.hoisted.filter((path) => used.has(toReference(path)));
  const addedSections = [...spec.addedSections];
  const moves = new Map<string, string>();
  for (const [address, reference] of orphans) {
    const section = spec.marks.references.get(reference) === 'schema' ? schemasPath(spec.version) : [OTHER_SECTION];
    for (const prefix of section.map((_, index) => section.slice(0, index + 1)))
      if (!valueAt(document, prefix)) addedSections.push(prefix);
    const name = nameOfPart(address, new Set(Object.keys(asObject(valueAt(document, section)))));
    document = updateAt(document, section, (entries) => ({ ...entries, [name]: spec.target(address) ?? {} }));
    hoisted.push([...section, name]);
    moves.set(address, toReference([...section, name]));
  }

  const kinds = references.map((reference) => [reference, spec.marks.references.get(reference)!] as const);
  const marks: Marks = { ...spec.marks, references: new Map(kinds) };
  const redirect = (value: Json): Json => {
    let result = mapChildren(value, redirect);
    const moved = spec.isReference(value) ? moves.get(value.$ref) : undefined;
    if (moved !== undefined) result = { ...asObject(result), $ref: moved };
    if (result !== value && isObject(value)) copyMarks(marks, value, result);
    return result;
  };
  if (moves.size) document = redirect(document) as JsonObject;
  for (const reference of references) if (moves.has(reference.$ref)) marks.references.delete(reference);
  return new Spec({ version: spec.version, root: spec.root, document, marks, hoisted, addedSections });
}
