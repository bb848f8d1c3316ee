/** Where a value is written. */
export interface Span {
  start: number;
  /** Only a scalar's span has an end. */
  end?: number;
  key?: { start: number; end: number };
  /** The values inside an object or a list, by key or index. */
  children(): Map<string, Span>;
}

export const noChildren = (): Map<string, Span> => new Map();
