import type { Path } from '../../json/pointer.js';
import { filterKeys, isObject, type Json } from '../../json/value.js';
import { childKind, CONSTRAINING_KEYWORDS, itemKind, type Kind } from '../../spec/grammar.js';
import type { Spec } from '../../spec/spec.js';
import type { Version } from '../../spec/version.js';
import { explain } from '../explain.js';
import { inContext, keysOf, ownerPathOf, type ProblemInContext } from '../problem-in-context.js';
import type { SpecProblem } from '../spec-problem.js';
import type { OfficialSchema } from '../official.js';
import { ignore, intoSchema } from './mending.js';
import type { ToleratedForm } from './forms.js';

const FROM_31 = {
  schema: '#/$defs/schema',
  pathItem: '#/$defs/path-item',
  operation: '#/$defs/operation',
  response: '#/$defs/response',
};

/** The official schemas' definitions of the kinds that a tolerated form can hold. */
const DEFINITIONS: Record<Version, Partial<Record<Kind, string>>> = {
  '2.0': { schema: '#/definitions/schema', items: '#/definitions/schema', response: '#/definitions/response' },
  '3.0': {
    schema: '#/definitions/Schema',
    pathItem: '#/definitions/PathItem',
    operation: '#/definitions/Operation',
    response: '#/definitions/Response',
  },
  '3.1': FROM_31,
  '3.2': FROM_31,
};

/** Checks what is inside a tolerated form. The official schema did not look there, but later stages will use it. */
export function checkInside(
  spec: Spec,
  official: OfficialSchema,
  problem: ProblemInContext,
  { mend }: ToleratedForm,
): SpecProblem[] {
  const check = (value: Json, kind: Kind, path: Path): SpecProblem[] => {
    if (typeof value !== 'object' || !value || spec.isReference(value)) return [];
    const definition = DEFINITIONS[spec.version][kind];
    if (definition && isObject(value)) return explain(official, value, definition, path);
    if (!definition && !kind.endsWith('[]')) return [];
    // A list of `items`, or a map or a list of one kind.
    const memberKind = definition ? kind : itemKind(kind);
    return Object.entries(value).flatMap(([key, member]) => check(member, memberKind, [...path, key]));
  };
  const { code, owner, ownerKind } = problem;
  if (mend === ignore || (code !== 'unknown-field' && problem.key !== 'items')) return [];
  const keys = keysOf(problem);
  const ownerPath = ownerPathOf(problem);
  const checkFields = (names: string[], kind: Kind): SpecProblem[] =>
    names.flatMap((name) => check(owner[name]!, childKind(kind, name), [...ownerPath, name]));
  if (mend !== intoSchema) return checkFields(keys, ownerKind);

  const schema = filterKeys(owner, (key) => keys.includes(key) && CONSTRAINING_KEYWORDS.has(key));
  return check(schema, 'schema', ownerPath).flatMap((inner) => {
    const isUnknown = inner.code === 'unknown-field' && inner.meant === undefined;
    if (!isUnknown || inner.path.length !== problem.path.length) return [inner];
    // Another version's keyword, such as `const` in 3.0. Reporting it again would lead back here without end.
    return checkFields(keysOf(inContext(spec, inner)), 'schema');
  });
}
