import { append } from './maps.js';

interface Visit<Node> {
  node: Node;
  /** How many nodes were entered before this one. */
  index: number;
  /** The lowest index that it is known to reach, among the nodes that have no group yet. */
  lowest: number;
  next: Iterator<Node>;
}

/** Groups nodes that can all reach each other (Tarjan's algorithm), without recursion and only as far as it is asked. */
export class Components<Node> {
  readonly #successors: (node: Node) => Iterable<Node>;
  readonly #indexes = new Map<Node, number>();
  readonly #groups = new Map<Node, Node[]>();

  constructor(successors: (node: Node) => Iterable<Node>) {
    this.#successors = successors;
  }

  /** Yields the groups that `start` reaches and that are new, each after all that it depends on. */
  *explore(start: Node): Generator<Node[]> {
    if (this.#indexes.has(start)) return;
    const unassigned: Node[] = [];
    const enter = (node: Node): Visit<Node> => {
      const index = this.#indexes.size;
      this.#indexes.set(node, index);
      unassigned.push(node);
      return { node, index, lowest: index, next: this.#successors(node)[Symbol.iterator]() };
    };
    const stack = [enter(start)];
    for (let visit = stack.at(-1); visit; visit = stack.at(-1)) {
      const step = visit.next.next();
      if (!step.done) {
        const index = this.#indexes.get(step.value);
        if (index === undefined) stack.push(enter(step.value));
        else if (!this.#groups.has(step.value)) visit.lowest = Math.min(visit.lowest, index);
        continue;
      }
      stack.pop();
      const caller = stack.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.index) continue;
      const group = unassigned.splice(unassigned.lastIndexOf(visit.node));
      for (const node of group) this.#groups.set(node, group);
      yield group;
    }
  }

  areTogether(a: Node, b: Node): boolean {
    return this.#groups.has(a) && this.#groups.get(a) === this.#groups.get(b);
  }
}

/** All that can be reached from some nodes, those included, in the order in which they are found. */
export function reachable<Node>(starts: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Set<Node> {
  const found = new Set(starts);
  for (const node of found) for (const next of successors(node)) found.add(next);
  return found;
}

/** The nodes from which one of `goals` can be reached, those included. */
export function nodesThatReach<Node>(
  goals: Iterable<Node>,
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Set<Node> {
  const predecessors = new Map<Node, Node[]>();
  for (const node of nodes) {
    for (const next of successors(node)) append(predecessors, next, node);
  }
  return reachable(goals, (node) => predecessors.get(node) ?? []);
}
