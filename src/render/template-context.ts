/** The values that a template sees at some point, innermost first. */
export interface Context {
  view: unknown;
  root?: unknown;
  readonly parent?: Context | undefined;
  lookup(name: string): unknown;
  /** `index` and `total` are given for an item of a list. */
  push(view: unknown, index?: number, total?: number): Context;
}
