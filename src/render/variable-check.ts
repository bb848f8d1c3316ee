// Finds misspelt variables and partials by reading templates against the shapes of the view, so that a slip is found
// in a section that this spec happens not to reach, too.
import { requireOwn } from '../load/own-files.js';
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { isLaterName } from '../released/first-names.js';
import type { ViewSchema } from '../view/view-schema.js';
import { parseComparison } from './comparison.js';
import { innerTokens, positionOf, type Template, type Token } from './template.js';

/** What is known about a value before there is one. */
export interface Known {
  /** Absent for a value that a section does not enter, such as a flag or a helper. */
  fields?: Map<string, () => Known>;
  /** Whether it may have other fields too. */
  isOpen?: boolean;
  item?: Known;
  /** For a part of the view: the fields that are not the view's own. */
  added?: Set<string>;
  /** Names that it lacks here, but may have with another spec. */
  tolerated?: Set<string>;
  /** The name under which inner sections can still reach it. */
  alias?: string | undefined;
}

export const OPEN: Known = { fields: new Map(), isOpen: true };
const SCALAR: Known = {};
const MOST_SURROUNDINGS = 200;
const TEXT: Known = { fields: new Map([['length', () => SCALAR]]) };
export const listOf = (item: Known): Known => ({ ...TEXT, item });

const OUTER_HINT =
  'Name the outer item by its kind, as in "operation.name". In a property or a member, "owner" is the declaration around it.';

const POSITION_NAMES = ['index', 'isFirst', 'isLast'];
const POSITION: Known = { fields: new Map(POSITION_NAMES.map((name) => [name, () => SCALAR])) };

/** Judged from its text, since calling it could have effects. */
const returnsLambda = (value: unknown): boolean =>
  /^[^{=]*(=>|\{\s*return)\s*(function\b|\([^()]*\)\s*=>|\w+\s*=>)/.test(String(value));

function knownFromScalars(values: unknown[]): Known {
  if (values.some((value) => typeof value === 'string')) return TEXT;
  if (values.every((value) => value === null || value === undefined)) return OPEN;
  return SCALAR;
}

/** What can be told from a user's own value. The items of a list may each have only some of the fields. */
export function knownFromValue(...values: unknown[]): Known {
  // A function is most often a lambda, whose section enters nothing.
  if (values.some((value) => typeof value === 'function')) return values.every(returnsLambda) ? SCALAR : OPEN;
  const lists = values.filter((value) => Array.isArray(value));
  if (lists.length) return listOf(lists.flat().length ? knownFromValue(...(lists.flat() as unknown[])) : OPEN);
  const objects = values.filter((value) => typeof value === 'object' && value !== null) as Record<string, unknown>[];
  if (!objects.length) return knownFromScalars(values);
  if (objects.some((object) => Object.getPrototypeOf(object) !== Object.prototype || !Object.keys(object).length))
    return OPEN;
  const names = objects.flatMap((object) => Object.keys(object));
  return {
    fields: new Map(names.map((name) => [name, () => knownFromValue(...objects.map((object) => object[name]))])),
  };
}

export interface InterfaceAdditions {
  fields?: [string, Known | (() => Known)][];
  alias?: string | undefined;
  /** Fields of the spec's own that may be there too, besides any that starts with `x-`. */
  optional?: string[];
}

/** For a type that is not one of the view's interfaces. */
function knownFromTypeName(type: string): Known {
  if (type === 'string') return TEXT;
  if (type === 'boolean' || type === 'number') return SCALAR;
  return OPEN;
}

/** Looks up the shapes that the build has read from the view's types. */
export function knownInterfaces(additionsTo: (shape: string) => InterfaceAdditions): (type: string) => Known {
  const shapes = requireOwn('dist/view/view-schema.json') as ViewSchema;
  const known = new Map<string, Known>();
  const create = (type: string): Known => {
    if (type.endsWith('[]')) return listOf(lookUp(type.slice(0, -2)));
    const shape = shapes[type];
    if (!shape) return knownFromTypeName(type);
    const { fields = [], alias, optional = [] } = additionsTo(type);
    const entries: [string, () => Known][] = [
      ...optional.map((name): [string, () => Known] => [name, () => OPEN]),
      ...Object.entries(shape.fields).map(([name, field]): [string, () => Known] => [name, () => lookUp(field.type)]),
      ...[...fields].map(([name, value]): [string, () => Known] => [
        name,
        typeof value === 'function' ? value : () => value,
      ]),
    ];
    return { fields: new Map(entries), alias, added: new Set([...fields].map(([name]) => name)) };
  };
  const lookUp = (type: string): Known => known.get(type) ?? known.set(type, create(type)).get(type)!;
  return lookUp;
}

/** What a section over this value adds to the stack in which names are looked up. */
function enteredBySection(value: Known): Known[] {
  if (value.item) return [POSITION, value.item];
  return value.fields ? [value] : [];
}

export class VariableCheck {
  readonly problems: Problem[] = [];
  readonly #partials: Map<string, Template>;
  /** The partials that are being read, and those that have been with the same surroundings. */
  readonly #visited = new Map<Template, Known[][]>();

  constructor(partials: Map<string, Template>) {
    this.#partials = partials;
  }

  /** `item` is what the template is rendered once for each of. */
  check(template: Template, root: Known, item?: Known): void {
    this.#tokens(template, template.tokens, item ? [root, POSITION, item] : [root]);
  }

  #tokens(template: Template, tokens: Token[], stack: Known[]): void {
    for (const token of tokens) {
      const [type] = token;
      if (type === '>') this.#partial(template, token, stack);
      if (!['name', '&', '#', '^'].includes(type)) continue;
      const value = this.#resolve(template, token, stack);
      const entered = type === '#' ? enteredBySection(value) : [];
      // Entering a shape again adds no names, which keeps the surroundings of a recursive partial finite.
      this.#tokens(template, innerTokens(token), [...stack.filter((outer) => !entered.includes(outer)), ...entered]);
    }
  }

  #partial(template: Template, token: Token, stack: Known[]): void {
    const name = token[1];
    const partial = this.#partials.get(name);
    if (!partial) {
      const hint = didYouMean(name.replace(/\.mustache$/, '.'), this.#partials.keys());
      return void this.problems.push(
        error('unknown-partial', positionOf(template, token), `There is no partial ${quote(name)}.`, hint),
      );
    }
    const earlier = this.#visited.get(partial) ?? [];
    const isSame = (other: Known[]): boolean =>
      other.at(-1) === stack.at(-1) && other.length === stack.length && other.every((known) => stack.includes(known));
    if (earlier.some(isSame) || earlier.length > MOST_SURROUNDINGS) return;
    this.#visited.set(partial, [...earlier, stack]);
    this.#tokens(partial, partial.tokens, stack);
  }

  #resolve(template: Template, token: Token, stack: Known[], path = token[1], hint?: string): Known {
    if (path === '.') return stack.at(-1)!;
    const comparison = parseComparison(path);
    if (comparison) {
      for (const operand of comparison.operands)
        if ('variable' in operand)
          this.#resolve(template, token, stack, operand.variable, 'To compare with a text, put it in quotes.');
      return SCALAR;
    }
    const [first = '', ...rest] = path.split('.');
    const report = (message: string, name: string, candidates: Iterable<string>): Known => {
      const advice = [didYouMean(name, candidates), hint].filter(Boolean).join(' ') || undefined;
      this.problems.push(error('unknown-variable', positionOf(template, token), message, advice));
      return OPEN;
    };
    if (path.startsWith('../') && !stack.some(({ isOpen }) => isOpen)) {
      const message = `There is no variable ${quote(path)}, since mustache has no "../".`;
      this.problems.push(error('unknown-variable', positionOf(template, token), message, OUTER_HINT));
      return OPEN;
    }
    const innermost = stack.findLast((known) => known.isOpen || known.alias === first || known.fields?.has(first));
    const mayGiveWay = innermost?.added && innermost.fields!.has(first) && isLaterName(first);
    const holder = (mayGiveWay && stack.findLast((known) => (known.added ?? known.fields)?.has(first))) || innermost;
    if (!holder && stack.some((known) => known.tolerated?.has(first))) return OPEN;
    if (!holder && first.startsWith('x-') && stack.some((known) => known.fields?.has('x-'))) return OPEN;
    if (!holder) {
      const visible = stack
        .toReversed()
        .flatMap((known) => [...(known.fields?.keys() ?? []), known.alias ?? []].flat());
      return report(`There is no variable ${quote(first)} here.`, first, visible);
    }
    let value = holder.fields?.get(first)?.() ?? (holder.isOpen ? OPEN : holder);
    for (const [index, name] of rest.entries()) {
      const next = value.fields?.get(name)?.() ?? (/^\d+$/.test(name) ? value.item : undefined);
      if (value.isOpen || (!next && value.tolerated?.has(name))) return OPEN;
      if (!next)
        return report(
          `${quote([first, ...rest.slice(0, index)].join('.'))} has no field ${quote(name)}.`,
          name,
          value.fields?.keys() ?? [],
        );
      value = next;
    }
    return value;
  }
}
