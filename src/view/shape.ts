/** One field of a view, as the build reads it from the view's types. */
export interface FieldShape {
  /** As TypeScript, without `undefined`. */
  type: string;
  doc: string;
}

/** An interface of a view, with the fields that it inherits. */
export interface Shape {
  doc: string;
  fields: Record<string, FieldShape>;
}

export type Shapes = Record<string, Shape>;
