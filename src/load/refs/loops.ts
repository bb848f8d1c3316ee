import { error, type Problem } from '../../diagnostics/problem.js';
import { toPointer } from '../../json/pointer.js';
import { referenceOf, type SourceNode } from './source-node.js';
import { isNode, type Resolver } from './resolver.js';

const MOST_NAMES = 8;

function loopProblem(loop: SourceNode[]): Problem {
  // The report stands at the same member whichever reference led into the loop.
  const ids = loop.map(({ source, path }) => source.name + toPointer(path));
  const start = ids.indexOf(ids.reduce((least, id) => (id < least ? id : least)));
  const members = [...loop.slice(start), ...loop.slice(0, start)];
  const names = members.map(({ source, path }) => path.at(-1) ?? source.name.split(/[\\/]/).at(-1)!);
  const shown = names.slice(0, MOST_NAMES);
  if (names.length > MOST_NAMES) shown.push('…');
  const route = [...shown, names[0]].join(' → ');
  const first = members[0]!;
  const at = { source: first.source, path: [...first.path, '$ref'] };
  const subject =
    loop.length === 1 ? 'This reference points only at itself' : 'These references point only at each other';
  return error('reference-loop', at, `${subject}: ${route}.`, 'A chain of references must end in a definition.');
}

/** Finds chains of references that never reach anything else. */
export class Loops {
  readonly #resolver: Resolver;
  readonly #verdicts = new Map<SourceNode, Problem | undefined>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** The loop that a node is on or leads into. */
  find(start: SourceNode): Problem | undefined {
    if (referenceOf(start.value) === undefined) return undefined;
    const chain = new Set<SourceNode>();
    let node: SourceNode | undefined = start;
    while (node && !chain.has(node) && !this.#verdicts.has(node)) {
      chain.add(node);
      const next = this.#resolver.next(node);
      node = next && isNode(next) ? next : undefined;
    }
    const members = [...chain];
    // The chain has ended, come back to one of its members, or reached a node that was judged before.
    let verdict: Problem | undefined;
    if (node && chain.has(node)) verdict = loopProblem(members.slice(members.indexOf(node)));
    else if (node) verdict = this.#verdicts.get(node);
    for (const member of members) this.#verdicts.set(member, verdict);
    return verdict;
  }
}
