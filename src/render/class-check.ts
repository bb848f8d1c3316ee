// Finds what a class template reads in vain. Without `strict`, only what shows that it was written for a pack is reported.
import path from 'node:path';
import { warning, type Problem } from '../diagnostics/problem.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { BUILT_IN_HELPERS } from './packs/helpers.js';
import type { Template } from './template.js';
import {
  OPEN,
  shapeOfValue,
  VariableCheck,
  viewShapes,
  type InterfaceAdditions,
  type Shape,
  type UnknownName,
} from './variable-check.js';

const PARAMETER_FIELDS =
  `x- description required deprecated schema content example examples type format items collectionFormat
  allowEmptyValue allowReserved style explode default enum minimum maximum exclusiveMinimum exclusiveMaximum multipleOf
  minLength maxLength minItems maxItems uniqueItems`.split(/\s+/);

/** A template for gulp-swagger may hope for these in a method, since the spec's operations have them. */
const OPERATION_KEYS = ['tags', 'servers', 'callbacks'];

/** The kinds of item that a pack most often writes a file for. */
const ITEM_TYPES = ['OperationView', 'ModelView', 'TagView'];

/** Only a template that was written for gulp-swagger's variables reads one of these. */
const CLASS_VARIABLES =
  /\{\{\W*(methods|definitions|className|moduleName|domain|swaggerObject|swaggerJSON|JSONSchemas)\b/;

const MOST_NAMES = 4;

/** What a class template can read, with further variables at the top. */
export function classViewShape(own: [string, Shape][]): Shape {
  const additions: Record<string, InterfaceAdditions> = {
    TemplateView: { fields: own },
    TemplateParameter: { optional: PARAMETER_FIELDS },
  };
  return { ...viewShapes((type) => additions[type] ?? {})('TemplateView'), isClassView: true };
}

/** Those of the unknown names that a pack would have in the same place. */
function namesOfPack(unknown: UnknownName[], main: Template): UnknownName[] {
  const shapeOf = viewShapes(() => ({}));
  const has = (type: string, name: string): boolean => shapeOf(type).fields!.has(name);
  const mayBeForItem = !CLASS_VARIABLES.test(main.source.text);
  return unknown.filter(({ name, isTopLevel, isSection }) => {
    if (Object.hasOwn(BUILT_IN_HELPERS, name)) return isSection;
    if (has('View', name)) return isTopLevel || !OPERATION_KEYS.includes(name);
    return isTopLevel && mayBeForItem && ITEM_TYPES.some((type) => has(type, name));
  });
}

function howToMakePack({ source }: Template): string {
  const file = path.isAbsolute(source.name) ? path.basename(source.name) : 'NAME.mustache';
  return (
    `To make it a pack, put a pack.yaml with "files: [{ template: ${file} }]" into its folder, ` +
    'and give that folder to --pack or codegen.pack.'
  );
}

/** The errors of `codegen.strict`. */
export function strictProblems(templates: Map<string, Template>, variables: Record<string, unknown>): Problem[] {
  const main = templates.get('class');
  if (!main) return [];
  const shapes = Object.entries(variables).map(([name, value]): [string, Shape] => [name, shapeOfValue(value)]);
  const check = new VariableCheck(templates);
  check.check(main, classViewShape(shapes));
  for (const { problem } of namesOfPack(check.unknownNames, main))
    problem.hint = `Only a pack has it. ${howToMakePack(main)}`;
  return check.problems;
}

/** The user's objects and functions are not looked into, since that could have effects. */
const roughShape = (value: unknown): Shape => (Object(value) === value ? OPEN : shapeOfValue(value));

/**
 * Warns of each expression, and once of a pack's variables. `given` has the user's variables and a pack's helpers, and
 * `view` is the one that was rendered, to which a lambda may have added names.
 */
export function packSyntaxWarnings(
  main: Template,
  partials: Map<string, Template>,
  given: Record<string, unknown>,
  view: object,
): Problem[] {
  const check = new VariableCheck(partials);
  check.check(main, classViewShape(Object.entries(given).map(([name, value]) => [name, roughShape(value)])));
  const warnings = check.problems
    .filter(({ code }) => code === 'template-syntax')
    .map(({ code, at, message, hint }) => warning(code, at, message, hint));

  const found = namesOfPack(check.unknownNames, main).filter(({ name }) => !(name in view));
  const [first] = found;
  if (!first) return warnings;
  const names = [...new Set(found.map(({ name }) => quote(name)))].slice(0, MOST_NAMES);
  const message = `Only a pack has ${enumerate(names, 'and')}. A single template gets gulp-swagger's variables, so this renders nothing.`;
  const hint = main.isClassPart ? howToMakePack(main) : 'Write a pack that extends this one instead.';
  return [warning('unknown-variable', first.problem.at, message, hint), ...warnings];
}
