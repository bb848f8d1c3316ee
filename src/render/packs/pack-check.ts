// Finds the misspelt names in a pack's templates, and the user's variables that it has no use for.
import { didYouMean } from '../../diagnostics/near-miss.js';
import { Halt, warning, wholeFile, type Problem } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { kindOfShape, KINDS } from '../../view/kinds.js';
import { innerTokens, type Token } from '../template.js';
import {
  shapeOfValue,
  viewShapes,
  HELPER,
  listOf,
  OPEN,
  VariableCheck,
  type InterfaceAdditions,
  type OddName,
  type Shape,
} from '../variable-check.js';
import { BUILT_IN_LISTS, type Each } from './each.js';
import type { FieldContents, PackView } from './pack-view.js';
import type { Pack } from './pack.js';
import type { PreparedPack } from './prepared-pack.js';

const VALUE_KINDS = ['parameter', 'content', 'model', 'property', 'declaration'];

/**
 * An item that is of one of the `seen` kinds. With another spec a list may hold other kinds, so only a name that no
 * kind has is a mistake.
 */
function mergeKinds(seen: string[], shapeOf: (type: string) => Shape): Shape {
  const fields = new Map<string, () => Shape>();
  const added = new Set<string>();
  for (const kind of seen) {
    const shape = shapeOf(KINDS[kind]!);
    fields.set(kind, () => shape);
    for (const [name, field] of shape.fields!) fields.set(name, field);
    for (const name of shape.added!) added.add(name);
  }
  const others = Object.keys(KINDS).filter((kind) => kind !== 'root' && !seen.includes(kind));
  const namesOf = (kind: string): string[] => [kind, ...shapeOf(KINDS[kind]!).fields!.keys()];
  return { fields, added, tolerated: new Set(others.flatMap(namesOf)) };
}

/** Looks up the shapes of the view's types, with the fields that a pack adds. `globals` are its helpers and variables. */
function packShapes(
  pack: Pack,
  globals: [string, Shape][],
  fieldContents: Map<unknown, FieldContents>,
): (type: string) => Shape {
  const mergedByKinds = new Map<string, Shape>();

  function shapeOfAddedField(compute: unknown): Shape {
    const { kinds = [], isList, isMixed } = fieldContents.get(compute) ?? {};
    const seen = [...kinds].sort();
    if (isMixed || !seen.length || !seen.every((kind) => kind in KINDS)) return OPEN;
    const key = seen.join();
    const item = mergedByKinds.get(key) ?? mergeKinds(seen, shapeOf);
    mergedByKinds.set(key, item);
    return isList ? listOf(item) : item;
  }

  function additionsTo(type: string): InterfaceAdditions {
    const kind = kindOfShape(type) ?? '';
    const valueFields = VALUE_KINDS.includes(kind) ? pack.fields.value : undefined;
    const fields: InterfaceAdditions['fields'] = kind === 'root' ? [...globals] : [];
    for (const [name, compute] of Object.entries({ ...valueFields, ...pack.fields[kind] }))
      fields.push([name, () => shapeOfAddedField(compute)]);
    return { alias: kind || undefined, fields };
  }

  const shapeOf = viewShapes(additionsTo);
  return shapeOf;
}

/** The shapes of the items that a file with `each` is rendered in, the outermost first. */
function itemShapes({ name }: Each, shapeOf: (type: string) => Shape): Shape[] {
  const builtIn = BUILT_IN_LISTS.get(name);
  if (builtIn) return builtIn.kinds.map((kind) => shapeOf(KINDS[kind]!));
  const added = shapeOf('View').fields?.get(name)?.();
  return [added?.item ?? OPEN];
}

/**
 * Halts if a template names a variable or a partial that does not exist. `fieldContents` says what the fields of the
 * pack's module turned out to hold. Without it, any name passes inside those fields. Returns what is left
 * for `oddNameWarnings`.
 */
export function checkNames(
  { pack, jobs, variables, classes }: Omit<PreparedPack, 'oddNames'>,
  fieldContents = new Map<unknown, FieldContents>(),
): OddName[] {
  const globals = [
    ...Object.keys(pack.helpers).map((name): [string, Shape] => [name, HELPER]),
    ...Object.entries(variables).map(([name, value]): [string, Shape] => [name, shapeOfValue(value)]),
  ];
  const shapeOf = packShapes(pack, globals, fieldContents);

  const check = new VariableCheck(pack.partials);
  for (const { each, isClass, output, condition, contents } of jobs) {
    const items = each ? itemShapes(each, shapeOf) : [];
    for (const template of [output, condition, contents]) {
      if (typeof template !== 'object') continue;
      const root = isClass && template === contents ? classes!.viewShape(globals) : shapeOf('View');
      check.check(template, root, ...items);
    }
  }
  for (const { template } of [...(pack.language?.types.values() ?? []), ...pack.types.values()])
    check.check(template, shapeOf('View'), shapeOf('ValueView'));
  if (check.problems.length) throw new Halt(check.problems);
  return check.oddNames;
}

/**
 * After rendering: a warning for each tag with a name that looks like an expression, and that was the key of nothing. It
 * is no error, since another spec may have that key.
 */
export function oddNameWarnings(oddNames: OddName[], packView: PackView): Problem[] {
  const warnings = new Map<Token, Problem>();
  for (const { name, token, problem } of oddNames) {
    if (packView.hasFound(name) || warnings.has(token)) continue;
    warnings.set(token, warning(problem.code, problem.at, problem.message, problem.hint));
  }
  return [...warnings.values()];
}

/** The words in the tags, such as `body` and `required` in `{{#body.required}}`. */
function namesIn(tokens: Token[]): string[] {
  return tokens.flatMap((token) => {
    const [type, name] = token;
    if (type === 'text' || type === '!') return [];
    return [...name.split(/[.\s=!&|]+/), ...namesIn(innerTokens(token))];
  });
}

/** These are options of their own, which reach every pack as variables. */
const OPTION_VARIABLES = ['className', 'moduleName'];

function unusedVariableWarning(name: string, pack: Pack, usedNames: string[]): Problem {
  const declared = Object.keys(pack.variables);
  let hint = didYouMean(name, declared) ?? didYouMean(name, usedNames);
  if (!hint && declared.length) hint = `It declares ${declared.join(', ')}.`;
  const message = `This pack has no variable ${quote(name)}, so it has no effect.`;
  return warning('unused-variable', wholeFile(pack.files.get('pack.yaml')!), message, hint);
}

/** A warning for each of the user's variables that the pack neither declares nor reads. */
export function unusedVariables({ pack, jobs, settings }: PreparedPack, read: Set<string>): Problem[] {
  // A lambda in `codegen.template` can read any variable unseen.
  if (settings.template.parts.size) return [];
  const unread = Object.keys(settings.variables).filter(
    (name) => !OPTION_VARIABLES.includes(name) && !read.has(name) && !Object.hasOwn(pack.variables, name),
  );
  if (!unread.length) return [];

  // A template may mention a variable in a section that this spec does not reach.
  const templates = [
    ...pack.partials.values(),
    ...[...pack.types.values()].map(({ template }) => template),
    ...jobs.flatMap(({ output, condition }) => (condition ? [output, condition] : [output])),
  ];
  const mentioned = new Set(templates.flatMap(({ tokens }) => namesIn(tokens)));
  const unused = unread.filter((name) => !mentioned.has(name));
  return unused.map((name) => unusedVariableWarning(name, pack, [...mentioned, ...read]));
}
