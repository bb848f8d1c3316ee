import { chosenFormats, type FormatChoice } from '../values/format-choice.js';
import { Evaluator } from './applicators.js';
import { fieldOf, toInstance } from './instances.js';

/** A place in a message that does not match the spec. */
export interface Issue {
  /** Such as `limit` or `body.pets[0].name`. */
  field: string;
  message: string;
}

export type ByMediaType = Record<string, object>;

/** The schemas of one operation. They point into the contract's `$defs`. */
export interface OperationSchemas {
  /** By their keys among the arguments. */
  parameters?: Record<string, object>;
  body?: ByMediaType;
  /** By status. For a stream, the schema is that of one item. */
  responses?: Record<string, ByMediaType>;
}

export interface Contract {
  $defs: Record<string, object | boolean>;
  /** By method and path, as in `GET /pets`. */
  operations: Record<string, OperationSchemas>;
}

export interface CheckOptions {
  /** With `false`, no `format` is checked. With `{ time: false }`, all but that one are. */
  validateFormats?: FormatChoice | undefined;
}

/** Returns what is wrong with a value. `field` is its name in the issues. With `onlySize`, nothing else about it counts. */
export type Check = (schema: object, value: unknown, field: string, onlySize?: boolean) => Issue[];

export function createCheck({ $defs }: Contract, { validateFormats = true }: CheckOptions = {}): Check {
  // A misspelt format is reported now, and not when a message first has one.
  chosenFormats(validateFormats);
  const evaluator = new Evaluator($defs, validateFormats);
  return (schema, value, root, onlySize) => {
    // A wrong value often fails several keywords, and is still one mistake.
    const issues = new Map<string, Issue>();
    const { failures = [] } = evaluator.check(schema, toInstance(value, root));
    for (const { instance, absent, keyword, message } of failures) {
      if (onlySize && keyword !== 'size') continue;
      const field = fieldOf(absent === undefined ? instance : { parent: instance, key: absent });
      if (!issues.has(field)) issues.set(field, { field, message });
    }
    return [...issues.values()];
  };
}

export { forMediaType, forStatus } from '../client/response/lookup.js';
