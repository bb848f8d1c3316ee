import type { Problem } from '../diagnostics/problem.js';
import { toPointer, valueAt, type Path } from '../json/pointer.js';
import { childOf, isObject, type Json } from '../json/value.js';
import type { NodePosition } from '../spec/source.js';
import type { Spec } from '../spec/spec.js';
import { explain } from './explain.js';
import { inContext, type Edit } from './problem-in-context.js';
import type { SpecProblem } from './spec-problem.js';
import { OfficialSchema } from './official.js';
import { discard, repair } from './repair.js';
import { checkComponentNames } from './rules/components.js';
import type { RuleContext } from './rules/context.js';
import { checkOperations } from './rules/operations.js';
import { checkSchemas } from './rules/schemas.js';
import { checkSecurity, oncePerScheme } from './rules/security.js';
import { checkServers } from './rules/servers.js';
import { TOLERATED_FORMS } from './tolerated/forms.js';
import { checkInside } from './tolerated/unchecked.js';

/** A reference that could not be followed has its own report, and its stand-in is not the author's doing. */
function isInStandIn(spec: Spec, path: Path): boolean {
  let value: Json | undefined = spec.document;
  for (const key of path) {
    value = childOf(value, key);
    if (value !== undefined && spec.marks.broken.has(value)) return true;
  }
  return false;
}

/** An empty stand-in will do for an object, but not for a text or a list. */
function isUnfitStandIn({ document, marks }: Spec, { code, path }: SpecProblem): boolean {
  if (code !== 'wrong-type' && code !== 'invalid-value') return false;
  const value = valueAt(document, path);
  return isObject(value) && marks.broken.has(value) && !('$ref' in value);
}

function toProblem(spec: Spec, problem: SpecProblem): Problem {
  const { code, path, atKey, isWarning, message, hint, meant, missing, reading } = problem;
  const keyIn = (owner: Path, key: string): NodePosition => {
    const { source, path: written } = spec.locate(owner);
    return { source, path: [...written, key] };
  };
  // What an object lacks is missing where the object is written, not where it is referred to.
  // But a reference in the place of a list is the mistake of whoever wrote the reference.
  const isMisplaced = code === 'wrong-type' && isObject(valueAt(spec.document, path));
  const at = { ...spec.locate(path, isMisplaced || (atKey && code !== 'missing-field')), atKey };
  return {
    severity: isWarning ? 'warning' : 'error',
    code,
    message,
    hint,
    reading,
    at,
    meant: meant === undefined ? undefined : keyIn(path.slice(0, -1), meant),
    missing: missing && keyIn(missing.slice(0, -1), missing.at(-1)!),
  };
}

/** The pointers of the values that have a problem, and of all that contain them. */
function flawedPointers(problems: SpecProblem[]): Set<string> {
  const pointers = new Set<string>();
  for (const { path } of problems) {
    for (let length = 0; length <= path.length; length++) pointers.add(toPointer(path.slice(0, length)));
  }
  return pointers;
}

/** Checks what the official schema cannot express. `structural` is what that schema has found. */
function checkRules(spec: Spec, official: OfficialSchema, structural: SpecProblem[]): SpecProblem[] {
  const flawed = flawedPointers(structural);
  const problems: SpecProblem[] = [];
  const context: RuleContext = {
    spec,
    report: (problem) => void problems.push(problem),
    hasProblem: (path) => flawed.size > 0 && flawed.has(toPointer(path)),
  };
  checkSecurity(context, spec.document, []);
  checkServers(context, spec.document, []);
  checkOperations(context);
  checkComponentNames(context);
  checkSchemas(context, official);
  return oncePerScheme(problems);
}

/**
 * Adds all that is wrong with a spec to `problems`. Returns the spec with each problem that has one clear meaning read as
 * it was meant, and without what cannot be understood.
 */
export function validate(spec: Spec, problems: Problem[]): Spec {
  const official = new OfficialSchema(spec.version);
  const edits: Edit[] = [];
  const unclear: SpecProblem[] = [];
  const pending = explain(official, spec.document);

  /** Reports a problem, and says whether it is tolerated. If so, its edits and the problems inside it are queued. */
  function report(problem: SpecProblem): boolean {
    const found = problem.isWarning ? undefined : inContext(spec, problem);
    const form = found && TOLERATED_FORMS.find(({ applies }) => applies(found));
    problems.push(toProblem(spec, { ...problem, reading: form?.reading }));
    if (!form) return false;
    for (const edit of form.mend?.(found) ?? []) edits.push(edit);
    for (const inner of checkInside(spec, official, found, form)) pending.push(inner);
    return true;
  }

  for (const problem of pending) {
    if (isInStandIn(spec, problem.path)) {
      if (isUnfitStandIn(spec, problem)) edits.push(...discard(inContext(spec, problem)));
      continue;
    }
    const isTolerated = report(problem);
    if (isTolerated) continue;
    unclear.push(problem);
    edits.push(...discard(inContext(spec, problem)));
  }
  for (const problem of checkRules(spec, official, unclear)) report(problem);
  return repair(spec, edits);
}
