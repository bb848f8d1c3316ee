import { Components } from '../json/graph.js';
import { Measurer, type Extent } from '../json/measure.js';
import { referencesIn, type Reference } from '../json/references.js';
import { mapChildren, type Json, type JsonObject } from '../json/value.js';
import { inPlaceOf } from '../spec/siblings.js';

export interface ReferenceGraph {
  isReference(value: Json): value is Reference;
  isSchema(reference: Reference): boolean;
  target(address: string): Json;
  /** Whether a reference is to stay although it is on no cycle. */
  stays?(reference: Reference): boolean;
}

/**
 * Puts targets in place of references, except those on a cycle. Each target is built once and shared, so the work
 * depends on the size of the spec and not on the size of the text that the result would print as.
 */
export class Inliner {
  readonly #graph: ReferenceGraph;
  readonly #references = new Map<string, Reference[]>();
  readonly #components = new Components<string>((address) => this.#referencesOf(address).map(({ $ref }) => $ref));
  readonly #onCycle = new Set<Reference>();
  readonly #built = new Map<string, Json>();
  readonly #measurer = new Measurer();

  constructor(graph: ReferenceGraph) {
    this.#graph = graph;
  }

  get hasCycle(): boolean {
    return this.#onCycle.size > 0;
  }

  inline(value: Json): Json {
    for (const { $ref } of this.#find(value)) this.#prepare($ref);
    return this.#substitute(value);
  }

  /** The targets of the references that remain in `inline(value)`, and in those targets in turn. */
  remaining(value: Json): Map<string, Json> {
    const remaining = new Map<string, Json>();
    if (!this.hasCycle && !this.#graph.stays) return remaining;
    const addresses = new Set<string>();
    const visit = (reference: Reference): void => {
      if (this.#stays(reference)) remaining.set(reference.$ref, this.#built.get(reference.$ref)!);
      addresses.add(reference.$ref);
    };
    this.#find(value).forEach(visit);
    // The loop also visits the addresses that it adds.
    for (const address of addresses) this.#referencesOf(address).forEach(visit);
    return remaining;
  }

  measure(value: Json): Extent {
    return this.#measurer.measure(value);
  }

  #find(value: Json): Reference[] {
    return referencesIn(value, (node) => this.#graph.isReference(node));
  }

  #referencesOf(address: string): Reference[] {
    if (!this.#references.has(address)) this.#references.set(address, this.#find(this.#graph.target(address)));
    return this.#references.get(address)!;
  }

  #stays(reference: Reference): boolean {
    return this.#onCycle.has(reference) || (this.#graph.stays?.(reference) ?? false);
  }

  /** Builds the inlined form of every target that `start` reaches, each after those that it uses. */
  #prepare(start: string): void {
    for (const group of this.#components.explore(start)) {
      for (const address of group) {
        for (const reference of this.#referencesOf(address)) {
          if (this.#components.areTogether(address, reference.$ref)) this.#onCycle.add(reference);
        }
      }
      for (const address of group) {
        const built = this.#substitute(this.#graph.target(address));
        this.#built.set(address, built);
        this.#measurer.remember(built);
      }
    }
  }

  #substitute = (value: Json): Json => {
    if (typeof value !== 'object' || !value) return value;
    const mapped = mapChildren(value, this.#substitute);
    if (!this.#graph.isReference(value) || this.#stays(value)) return mapped;
    return inPlaceOf(mapped as JsonObject, this.#built.get(value.$ref)!, this.#graph.isSchema(value));
  };
}
