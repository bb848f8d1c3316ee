// A split spec is joined twice, before and after its overlays. This carries over what only the first join can know.
import { positionKey } from '../diagnostics/problem.js';
import { valueAt, type Path } from '../json/pointer.js';
import { asObject, type Json } from '../json/value.js';
import { schemasPath } from '../spec/grammar.js';
import type { Joined } from '../load/refs/join.js';
import { referenceOf } from '../load/refs/source-node.js';
import type { Fallbacks, Relocate } from '../load/refs/resolver.js';
import { Spec } from '../spec/spec.js';
import type { Draft, Locate } from './draft.js';

/** Each reference in a document, with the place where its `$ref` was written. */
function referencesIn(document: Json, locate: Locate): { reference: Json; written: string }[] {
  const found: { reference: Json; written: string }[] = [];
  const visit = (value: Json, path: Path): void => {
    if (typeof value !== 'object' || !value) return;
    if (referenceOf(value) !== undefined)
      found.push({ reference: value, written: positionKey(locate([...path, '$ref'])) });
    for (const [key, child] of Object.entries(value)) visit(child, [...path, key]);
  };
  visit(document, []);
  return found;
}

/** A reference that an overlay adds to a model's file means the model as it is overlaid, and not a second one. */
export function relocateModels({ version, document }: Spec, draft: Draft): Relocate {
  const section = schemasPath(version);
  const paths = Object.keys(asObject(valueAt(document, section))).map((name) => [...section, name]);
  const models = new Map(paths.map((path) => [positionKey(draft.locate(path)), path]));
  return ({ source, path }) => {
    for (let length = path.length; length >= 0; length--) {
      const model = models.get(positionKey({ source, path: path.slice(0, length) }));
      if (model) return [...model, ...path.slice(length)];
    }
    return undefined;
  };
}

/** The second join, with what the first found out about the references and models that the overlays have left. */
export function carryOver(bundled: Joined, { spec, problems, fallbacks }: Joined, draft: Draft): Joined {
  const before = referencesIn(bundled.spec.document, (path) => bundled.spec.locate(path));
  const after = referencesIn(spec.document, (path) => {
    const at = spec.locate(path);
    return at.source === spec.root ? draft.locate(at.path) : at;
  });

  const external = new Set(
    before.filter(({ reference }) => bundled.spec.marks.external.has(reference)).map(({ written }) => written),
  );
  for (const { reference, written } of after) if (external.has(written)) spec.marks.external.add(reference);

  const removed = new Set(before.map(({ written }) => written));
  for (const { written } of after) removed.delete(written);
  // The first join's fallbacks are still to be reported, unless an overlay has removed or replaced the reference.
  const unmended = (kind: keyof Fallbacks): Fallbacks[typeof kind] => {
    const earlier = [...bundled.fallbacks[kind]].filter(([, at]) => !removed.has(positionKey(at)));
    return new Map([...earlier, ...fallbacks[kind]]);
  };

  // What came from other files is still not among the models that the spec declares.
  const remaining = (paths: Path[]): Path[] => paths.filter((path) => valueAt(spec.document, path) !== undefined);
  return {
    problems: [...bundled.problems, ...problems],
    fallbacks: { root: unmended('root'), schema: unmended('schema') },
    spec: new Spec({
      ...spec,
      hoisted: [...remaining(bundled.spec.hoisted), ...spec.hoisted],
      addedSections: [...remaining(bundled.spec.addedSections), ...spec.addedSections],
    }),
  };
}
