import { parseReference, toReference, valueAt } from '../json/pointer.js';
import { asObject, isObject, type Json } from '../json/value.js';
import { schemasPath } from '../spec/grammar.js';
import type { Spec } from '../spec/spec.js';
import type { Model, Models, Schema } from './api.js';

const STRUCTURE =
  /^(components|schemas|definitions|\$defs|properties|paths|content|schema|(all|any|one)Of|\w+\/[\w.+*-]+)$/;

export function asSchema(value: Json | undefined): Schema | undefined {
  return isObject(value) || typeof value === 'boolean' ? value : undefined;
}

/** A name for something that has none, from the keys that lead to it. */
export function nameOfPart(reference: string, taken: { has(name: string): boolean }): string {
  const words = parseReference(reference).filter((word) => !STRUCTURE.test(word));
  const wanted =
    words
      .join('_')
      .replace(/[^\p{L}\p{M}\p{N}.-]+/gu, '_')
      .replace(/^_|_$/g, '') || 'schema';
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
  return name;
}

export function readModels(spec: Spec): Models {
  const section = schemasPath(spec.version);
  const hoisted = new Set(spec.hoisted.map(toReference));
  const byReference = new Map<string, Model>();
  const byName = new Map<string, Model>();
  const add = (model: Model): void => {
    byReference.set(model.reference, model);
    byName.set(model.name, model);
  };

  for (const [name, schema] of Object.entries(asObject(valueAt(spec.document, section)))) {
    const reference = toReference([...section, name]);
    add({ name, reference, schema: asSchema(schema) ?? {}, origin: hoisted.has(reference) ? 'hoisted' : 'declared' });
  }

  const parts = new Set<string>();
  for (const [node, kind] of spec.marks.references) {
    if (kind === 'schema' && spec.isReference(node) && !byReference.has(node.$ref)) parts.add(node.$ref);
  }
  for (const reference of [...parts].sort()) {
    const name = nameOfPart(reference, byName);
    add({ name, reference, schema: asSchema(spec.target(reference)) ?? {}, origin: 'part' });
  }

  return {
    all: [...byReference.values()],
    targetOf: (schema) => (spec.isReference(schema) ? byReference.get(schema.$ref) : undefined),
    named: (text) => byName.get(text) ?? byReference.get(text),
  };
}
