// What came of checking a value against a schema.
import type { Failure } from './assertions.js';
import type { Instance } from './instances.js';

/** How well a value suits a schema, valid or not. */
interface Resemblance {
  /** How many of its properties, however deep, the schema declares or has the right constant for. */
  known: number;
  /** The length of the shortest `enum` that holds it. A `const` is an `enum` of one. */
  choices: number;
}

export class Verdict implements Resemblance {
  /** A set, since several parts of a schema may lead to the same model, and so to the same failures. */
  failures: Set<Failure> | undefined;
  /** The properties or items that the schema has a subschema for. */
  evaluated: Map<Instance, Resemblance> | undefined;
  known = 0;
  choices = Infinity;

  fail(failure: Failure): void {
    this.failures ??= new Set();
    this.failures.add(failure);
  }

  /** Takes in the verdict of a subschema on the same value. */
  include({ failures, evaluated, choices }: Verdict, withFailures = true): void {
    if (withFailures) failures?.forEach((failure) => this.fail(failure));
    evaluated?.forEach((resemblance, child) => this.#note(child, resemblance));
    this.choices = Math.min(this.choices, choices);
  }

  /** Takes in the verdict on a property or an item. */
  includeChild(child: Instance, { failures, known, choices }: Verdict, isDeclared: boolean): void {
    failures?.forEach((failure) => this.fail(failure));
    this.#note(child, { known: known + Number(isDeclared) + Number(choices < Infinity), choices });
  }

  #note(child: Instance, { known, choices }: Resemblance): void {
    const before = this.evaluated?.get(child) ?? { known: 0, choices };
    const after = { known: Math.max(known, before.known), choices: Math.min(choices, before.choices) };
    this.evaluated ??= new Map();
    this.evaluated.set(child, after);
    this.known += after.known - before.known;
  }
}
