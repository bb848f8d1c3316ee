// Finds misspelt variables and partials by reading templates against the shapes of the view, so that a slip is found
// in a section that this spec happens not to reach, too.
import { once } from '../json/lazy.js';
import { requireOwn } from '../load/own-files.js';
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { isNewerViewField } from '../released/first-names.js';
import { ENTRIES } from '../view/entries.js';
import type { ViewSchema } from '../view/view-schema.js';
import { parseCondition, type Condition } from './comparison.js';
import { expressionHint } from './foreign-syntax.js';
import { innerTokens, positionOf, type Template, type Token } from './template.js';

/** What is known about a value before any spec is rendered. */
export interface Shape {
  /** Absent for a value that a section does not enter, such as a flag or a helper. */
  fields?: Map<string, () => Shape>;
  /** Whether it may have other fields too. */
  isOpen?: boolean;
  item?: Shape;
  /** For a part of the view: the fields that are not the view's own. */
  added?: Set<string>;
  /** Names that it lacks here, but may have with another spec. */
  tolerated?: Set<string>;
  /** The name under which inner sections can still reach it. */
  alias?: string | undefined;
  /** Set for the top of gulp-swagger's variables, among which a section cannot have a condition. */
  isClassView?: boolean;
}

/** A value about which nothing is known, so that any name passes inside it. */
export const OPEN: Shape = { fields: new Map(), isOpen: true };
export const HELPER: Shape = {};
const SCALAR: Shape = {};
const MOST_STACKS_PER_PARTIAL = 200;
const TEXT: Shape = { fields: new Map([['length', () => SCALAR]]) };
export const listOf = (item: Shape): Shape => ({ ...TEXT, item });

const OUTER_HINT =
  'Name the outer item by its kind, as in "operation.name". In a property or a member, "owner" is the declaration around it.';
const OPERAND_HINT = 'To compare with a text, put it in quotes.';
const LONE_VALUE_HINT = 'Write each comparison in full, as in status == 200 || status == 201.';
const FALLBACK_HINT = 'It would print true or false. For a fallback, write {{x}}{{^x}}{{y}}{{/x}}.';
const CLASS_CONDITION_HINT =
  "Among gulp-swagger's variables, a section has no ==, !=, && or ||. Use a flag such as isGET, or a pack's view.";

const POSITION_NAMES = ['index', 'isFirst', 'isLast'];
const POSITION: Shape = { fields: new Map(POSITION_NAMES.map((name) => [name, () => SCALAR])) };

/** Judged from the function's source text, since calling it could have effects. */
const returnsLambda = (value: unknown): boolean =>
  /^[^{=]*(=>|\{\s*return)\s*(function\b|\([^()]*\)\s*=>|\w+\s*=>)/.test(String(value));

function shapeOfScalars(values: unknown[]): Shape {
  if (values.some((value) => typeof value === 'string')) return TEXT;
  if (values.every((value) => value === null || value === undefined)) return OPEN;
  return SCALAR;
}

/** What can be told from a user's own value. The items of a list may each have only some of the fields. */
export function shapeOfValue(...values: unknown[]): Shape {
  // Mustache calls a function and uses its result. If that is a lambda, a section enters nothing. Any other is unknown.
  if (values.some((value) => typeof value === 'function')) return values.every(returnsLambda) ? SCALAR : OPEN;
  const lists = values.filter((value) => Array.isArray(value));
  if (lists.length) {
    const items = lists.flat() as unknown[];
    return listOf(items.length ? shapeOfValue(...items) : OPEN);
  }
  const objects = values.filter((value) => typeof value === 'object' && value !== null) as Record<string, unknown>[];
  if (!objects.length) return shapeOfScalars(values);
  if (objects.some((object) => Object.getPrototypeOf(object) !== Object.prototype || !Object.keys(object).length))
    return OPEN;
  const names = objects.flatMap((object) => Object.keys(object));
  return {
    fields: new Map(names.map((name) => [name, () => shapeOfValue(...objects.map((object) => object[name]))])),
  };
}

export interface InterfaceAdditions {
  fields?: [string, Shape | (() => Shape)][];
  alias?: string | undefined;
  /** Fields of the spec's own that may be there too, besides any that starts with `x-`. */
  optional?: string[];
}

/** For a type that is not one of the view's interfaces. */
function shapeOfTypeName(type: string): Shape {
  if (type === 'string') return TEXT;
  if (type === 'boolean' || type === 'number') return SCALAR;
  return OPEN;
}

/** What the build has read from the view's types. */
export const viewSchema = once(() => requireOwn('dist/view/view-schema.json') as ViewSchema);

/** Looks up the shapes of the view's types. */
export function viewShapes(additionsTo: (type: string) => InterfaceAdditions): (type: string) => Shape {
  const schema = viewSchema();
  const shapes = new Map<string, Shape>();

  function create(type: string): Shape {
    if (type.endsWith('[]')) return listOf(lookUp(type.slice(0, -2)));
    const declared = schema[type];
    if (!declared) return shapeOfTypeName(type);
    const { fields: added = [], alias, optional = [] } = additionsTo(type);
    const fields = new Map<string, () => Shape>();
    for (const name of optional) fields.set(name, () => OPEN);
    for (const [name, field] of Object.entries(declared.fields)) fields.set(name, () => lookUp(field.type));
    for (const [name, shape] of added) fields.set(name, typeof shape === 'function' ? shape : () => shape);
    return { fields, alias, added: new Set(added.map(([name]) => name)) };
  }

  function lookUp(type: string): Shape {
    const shape = shapes.get(type) ?? create(type);
    shapes.set(type, shape);
    return shape;
  }

  return lookUp;
}

/** What a section over this value adds to the stack in which names are looked up. */
function enteredBySection(value: Shape): Shape[] {
  if (value.item) return [POSITION, value.item];
  return value.fields ? [value] : [];
}

/** The shape in the stack from which a name is read, by the same rule as in `PackContext`. */
function holderOf(name: string, stack: Shape[]): Shape | undefined {
  const innermost = stack.findLast((shape) => shape.isOpen || shape.alias === name || shape.fields?.has(name));
  const isFieldOfView = innermost?.added && innermost.fields?.has(name);
  if (!isFieldOfView || !isNewerViewField(name)) return innermost;
  // A field that the view has gained since its first release does not hide one that a pack has on an outer item.
  return stack.findLast((shape) => (shape.added ?? shape.fields)?.has(name)) ?? innermost;
}

/** Whether another spec could give a meaning to a name that no shape in the stack has. */
function isTolerated(name: string, stack: Shape[]): boolean {
  if (stack.some((shape) => shape.tolerated?.has(name))) return true;
  return name.startsWith('x-') && stack.some((shape) => shape.fields?.has('x-'));
}

/** The names that a template can read, innermost first. */
function visibleNames(stack: Shape[]): string[] {
  const names: string[] = [];
  for (const { fields, alias } of stack.toReversed()) {
    if (fields) names.push(...fields.keys());
    if (alias) names.push(alias);
  }
  return names;
}

/** A number names an item of a list, as in `servers.0.url`. */
function fieldOf(shape: Shape, name: string): Shape | undefined {
  const field = shape.fields?.get(name);
  if (field) return field();
  return /^\d+$/.test(name) ? shape.item : undefined;
}

/** Why a variable cannot be resolved. */
interface Mistake {
  message: string;
  hint: string | undefined;
}

/** The shape of a variable such as `body.content.mediaType`. */
function resolveVariable(variable: string, stack: Shape[]): Shape | Mistake {
  const [first = '', ...rest] = variable.split('.');
  if (first === ENTRIES) return OPEN;
  const holder = holderOf(first, stack);
  if (!holder) {
    if (isTolerated(first, stack)) return OPEN;
    return { message: `There is no variable ${quote(first)} here.`, hint: didYouMean(first, visibleNames(stack)) };
  }

  // A holder that has no such field is open, or the name is its alias.
  let shape = holder.fields?.get(first)?.() ?? holder;
  let resolved = first;
  for (const name of rest) {
    if (shape.isOpen || name === ENTRIES) return OPEN;
    const field = fieldOf(shape, name);
    if (!field) {
      if (shape.tolerated?.has(name)) return OPEN;
      const hint = didYouMean(name, shape.fields?.keys() ?? []);
      return { message: `${quote(resolved)} has no field ${quote(name)}.`, hint };
    }
    shape = field;
    resolved += `.${name}`;
  }
  return shape;
}

/** For a helper that is given an argument, as in `{{camelCase name}}`. */
function helperCallHint(name: string, stack: Shape[]): string | undefined {
  const [, first, argument] = /^(\w+)\s+(.+)$/.exec(name) ?? [];
  if (!first || !stack.some((shape) => shape.fields?.get(first)?.() === HELPER)) return undefined;
  return `A helper is a section: {{#${first}}}{{${argument}}}{{/${first}}}.`;
}

/** A tag, with the shapes in which its names are looked up. */
interface Tag {
  template: Template;
  token: Token;
  stack: Shape[];
}

const isSection = ({ token: [type] }: Tag): boolean => type === '#' || type === '^';

const isInClassView = ({ stack }: Tag): boolean => stack.some(({ isClassView }) => isClassView);

function unreadable({ template, token }: Tag, hint: string): Problem {
  const message = `${quote(token[1])} is no variable, and no condition that can stand here.`;
  return error('template-syntax', positionOf(template, token), message, hint);
}

/** A name whose first part nothing around it has. */
export interface UnknownName {
  name: string;
  isTopLevel: boolean;
  isSection: boolean;
  problem: Problem;
}

/** A name that looks like an expression, but may be a key in the spec's data. Only rendering can tell. */
export interface OddName {
  name: string;
  token: Token;
  /** What to report if nothing has such a key. */
  problem: Problem;
}

export class VariableCheck {
  readonly problems: Problem[] = [];
  readonly unknownNames: UnknownName[] = [];
  readonly oddNames: OddName[] = [];
  /** One expression falls into several odd names, but is reported once. */
  readonly #refused = new Set<Token>();
  readonly #partials: Map<string, Template>;
  /** For each partial, the stacks with which it has been checked or is being checked. */
  readonly #visited = new Map<Template, Shape[][]>();

  constructor(partials: Map<string, Template>) {
    this.#partials = partials;
  }

  /** The template is rendered once for each of the last of `items`, inside the others. */
  check(template: Template, root: Shape, ...items: Shape[]): void {
    this.#checkTokens(template, template.tokens, items.length ? [root, POSITION, ...items] : [root]);
  }

  #checkTokens(template: Template, tokens: Token[], stack: Shape[]): void {
    for (const token of tokens) {
      const [type] = token;
      if (type === '>') this.#checkPartial(template, token, stack);
      if (!['name', '&', '#', '^'].includes(type)) continue;
      const value = this.#resolve({ template, token, stack }, token[1]);
      const entered = type === '#' ? enteredBySection(value) : [];
      // Entering a shape again adds no names, which keeps the stacks of a recursive partial finite.
      this.#checkTokens(template, innerTokens(token), [
        ...stack.filter((outer) => !entered.includes(outer)),
        ...entered,
      ]);
    }
  }

  #checkPartial(template: Template, token: Token, stack: Shape[]): void {
    const name = token[1];
    const partial = this.#partials.get(name);
    if (!partial) {
      const hint = didYouMean(name.replace(/\.mustache$/, '.'), this.#partials.keys());
      const message = `There is no partial ${quote(name)}.`;
      this.problems.push(error('unknown-partial', positionOf(template, token), message, hint));
      return;
    }
    const earlier = this.#visited.get(partial) ?? [];
    const isSame = (other: Shape[]): boolean =>
      other.at(-1) === stack.at(-1) && other.length === stack.length && other.every((shape) => stack.includes(shape));
    if (earlier.some(isSame) || earlier.length > MOST_STACKS_PER_PARTIAL) return;
    this.#visited.set(partial, [...earlier, stack]);
    this.#checkTokens(partial, partial.tokens, stack);
  }

  #refuse(tag: Tag, hint: string): void {
    if (!this.#refused.has(tag.token)) this.problems.push(unreadable(tag, hint));
    this.#refused.add(tag.token);
  }

  #checkCondition(tag: Tag, condition: Condition): void {
    if (isInClassView(tag)) return this.#refuse(tag, CLASS_CONDITION_HINT);
    for (const { operands } of condition.flat()) {
      const advice = operands.length === 2 ? OPERAND_HINT : undefined;
      const [first] = operands.map((one) => ('variable' in one ? this.#resolve(tag, one.variable, advice) : undefined));
      if (operands.length === 2) continue;
      if (!isSection(tag) && first !== SCALAR) this.#refuse(tag, FALLBACK_HINT);
      else if (!first) this.#refuse(tag, LONE_VALUE_HINT);
    }
  }

  /** The shape of `name`, which is the tag's text or an operand in it. `advice` ends the hint of a report. */
  #resolve(tag: Tag, name: string, advice?: string): Shape {
    const { template, token, stack } = tag;
    if (name === '.') return stack.at(-1)!;

    const condition = parseCondition(name);
    if (condition) {
      this.#checkCondition(tag, condition);
      return SCALAR;
    }

    if (name.startsWith('../') && !stack.some(({ isOpen }) => isOpen)) {
      const message = `There is no variable ${quote(name)}, since mustache has no "../".`;
      this.problems.push(error('unknown-variable', positionOf(template, token), message, OUTER_HINT));
      return OPEN;
    }

    const result = resolveVariable(name, stack);
    if ('message' in result) {
      this.#reportMistake(tag, name, result, advice);
      return OPEN;
    }
    if (result.isOpen) this.#noteIfOdd(tag, name);
    return result;
  }

  #reportMistake(tag: Tag, name: string, mistake: Mistake, advice: string | undefined): void {
    const { template, token, stack } = tag;
    const syntaxHint = expressionHint(name) ?? helperCallHint(name, stack);
    if (syntaxHint) return this.#refuse(tag, syntaxHint);
    const hint = [mistake.hint, advice].filter(Boolean).join(' ') || undefined;
    const problem = error('unknown-variable', positionOf(template, token), mistake.message, hint);
    this.problems.push(problem);
    const [first = ''] = name.split('.');
    if (holderOf(first, stack)) return;
    this.unknownNames.push({ name: first, isTopLevel: stack.length === 1, isSection: isSection(tag), problem });
  }

  #noteIfOdd(tag: Tag, name: string): void {
    // A JSON Schema may have the keyword `else`, but Handlebars' `else` is no section.
    if (isInClassView(tag) || (name === 'else' && isSection(tag))) return;
    const isDeclared = tag.stack.some((shape) => shape.fields?.has(name));
    const hint = isDeclared ? undefined : (expressionHint(name) ?? helperCallHint(name, tag.stack));
    if (hint) this.oddNames.push({ name, token: tag.token, problem: unreadable(tag, hint) });
  }
}
