import { innerMap } from '../../json/maps.js';
import { toReference, valueAt, type Path } from '../../json/pointer.js';
import { asObject, childOf, isObject, setOwn, type Json, type JsonObject } from '../../json/value.js';
import { nameHoisted } from './hoisted-names.js';
import { OTHER_SECTION, schemasPath, type Kind } from '../../spec/grammar.js';
import type { SourceNode } from './source-node.js';
import { copyMarks, type Marks, type SpecParts } from '../../spec/spec.js';
import type { Version } from '../../spec/version.js';

export interface HoistedNode {
  node: SourceNode;
  kind: Kind;
  value?: Json;
  /** The fields that are to hold its address once it has a name. */
  slots: [holder: JsonObject, key: string][];
}

/** Things from other files that need an address in the joined document, which they get once all of them are known. */
export class Hoisting {
  /** Grows while it is worked through, which keeps a long chain of references off the stack. */
  readonly queue: HoistedNode[] = [];
  readonly #byKind = new Map<Kind, Map<SourceNode, HoistedNode>>();

  hoist(node: SourceNode, kind: Kind): HoistedNode {
    const known = innerMap(this.#byKind, kind);
    let hoistedNode = known.get(node);
    if (!hoistedNode) {
      hoistedNode = { node, kind, slots: [] };
      known.set(node, hoistedNode);
      this.queue.push(hoistedNode);
    }
    return hoistedNode;
  }

  /** Names all that is queued, adds it to a copy of the document, and points the references at it. */
  addTo(
    joined: JsonObject,
    version: Version,
    rootUrl: string,
    marks: Marks,
  ): Pick<SpecParts, 'document' | 'hoisted' | 'addedSections'> {
    const document = { ...joined };
    const hoisted: Path[] = [];
    const addedSections: Path[] = [];
    const groups = [
      { section: schemasPath(version), members: this.queue.filter(({ kind }) => kind === 'schema') },
      { section: [OTHER_SECTION], members: this.queue.filter(({ kind }) => kind !== 'schema') },
    ];
    for (const { section, members } of groups) {
      if (!members.length) continue;
      const taken = Object.keys(asObject(valueAt(document, section)));
      // One node can be hoisted as two kinds, and then needs two names.
      const nodes = members.map(({ node }) => ({ ...node }));
      const names = nameHoisted(nodes, taken, rootUrl);

      let holder = document;
      for (const [index, key] of section.entries()) {
        const written = childOf(holder, key);
        if (!isObject(written)) addedSections.push(section.slice(0, index + 1));
        const copy = { ...asObject(written) };
        if (written) copyMarks(marks, written, copy);
        holder[key] = copy;
        holder = copy;
      }
      const named = members.map((member, index) => ({ ...member, name: names.get(nodes[index]!)! }));
      for (const { name, value, slots } of named.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        setOwn(holder, name, value!);
        hoisted.push([...section, name]);
        for (const [slot, key] of slots) setOwn(slot, key, toReference([...section, name]));
      }
    }
    return { document, hoisted, addedSections };
  }
}
