// The types of the replies, as the data that values are built from. A number stands for the plan with that index, and
// a value from the spec is JSON text, so that it keeps all its digits.

/** One of some characters, one of some alternatives, or the text of a numbered group. */
export interface Piece {
  characters?: string;
  alternatives?: Piece[][];
  /** The number of the group that it is, or without `alternatives`, that it repeats. */
  group?: number;
  /** How often it occurs, if not once. */
  times?: [least: number, most: number];
}

export interface TextPlan {
  kind: 'string';
  format?: string;
  minLength?: number;
  maxLength?: number;
  /** Absent too if it could take without end on a text that it does not match. */
  pattern?: string;
  /** How to write a text that matches the pattern. */
  spelling?: Piece;
}

export interface NumberPlan {
  kind: 'integer' | 'number';
  least?: number;
  most?: number;
  step?: number;
  /** For limits that leave no ordinary number. */
  lastResorts?: string[];
}

export interface ArrayPlan {
  kind: 'array';
  prefixItems?: number[];
  items?: number;
  minItems?: number;
  maxItems?: number;
}

export interface PlannedTag {
  property: string;
  values: string[];
}

export type PlannedProperty = [name: string, plan: number, isRequired?: 1];

export interface ObjectPlan {
  kind: 'object';
  /** That of its model. */
  name?: string;
  properties: PlannedProperty[];
  /** For what it admits besides. */
  keys?: number;
  values?: number;
  minProperties?: number;
  maxProperties?: number;
  tag?: PlannedTag;
  /** Whether its plain value has an entry with one of the `values`. */
  isMap?: boolean;
}

export interface UnionPlan {
  kind: 'union';
  members: number[];
  tag?: PlannedTag;
  /** For a union that the spec writes. Any other stands for a model's descendants, or adds to its one member. */
  isChoice?: boolean;
}

interface PlannedPlace {
  nullable?: boolean;
  example?: string;
  default?: string;
  /** Its plain value, if the rest of the plan does not imply that. */
  plain?: string;
}

export type Plan = PlannedPlace &
  (
    | { kind: 'any' | 'never' | 'null' | 'boolean' }
    | { kind: 'enum'; values: string[] }
    | TextPlan
    | NumberPlan
    | ArrayPlan
    | ObjectPlan
    | UnionPlan
  );
