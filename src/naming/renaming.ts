// `codegen.names`: the names that take the place of the spec's. Their forms are then made like those of any other.
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, Halt, messageOf, warning, type Position, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { once } from '../json/lazy.js';
import type { Api, Model, Operation } from '../model/api.js';
import { kebabCase, pascalCase } from './cases.js';
import { hasLetters, nameApi, tagsOf } from './names.js';
import { tidyModelNames, tidyOperationNames, tidyTagNames } from './tidy.js';
import { groupBy } from './unique.js';

/** New names by the spec's, or a function that gives one. Without a new name, a thing keeps its own. */
type Renamer<Details extends unknown[] = []> =
  Record<string, string | undefined> | ((name: string, ...details: Details) => string | null | undefined | void);

export interface NameOptions {
  /** Drops what frameworks add to names, as far as they stay apart. */
  tidy?: boolean;
  /** A key is an `operationId`, the default name of an operation without one, or `GET /path`. */
  operations?: Renamer<[operation: { method: string; path: string }]>;
  models?: Renamer;
  tags?: Renamer;
}

type Section = Exclude<keyof NameOptions, 'tidy'>;

/** Something that can be renamed. */
interface Subject<Item> {
  item: Item;
  original: string;
  /** The keys that name it in an option's map. The first names nothing else, and wins over the others. */
  keys: string[];
  details?: { method: string; path: string };
}

interface Context {
  options: NameOptions;
  at: Position;
  problems: Problem[];
}

/** Two names with the same essence would give the same identifier or file. */
const essenceOf = (name: string): string => kebabCase(pascalCase(name));

const optionOf = (section: Section): string => `codegen.names.${section}`;

export function operationSubjects(api: Api, operations: Operation[]): Subject<Operation>[] {
  const names = nameApi(api, []);
  return operations.map((item) => {
    const { method, path } = item;
    const original = names.originalName(item);
    return { item, original, keys: [`${method} ${path}`, original], details: { method, path } };
  });
}

const modelSubjects = ({ models }: Api): Subject<Model>[] =>
  models.all.map((item) => ({ item, original: item.name, keys: [item.name] }));

const everyOperation = (api: Api): Operation[] => [...api.operations, ...api.webhooks, ...api.callbacks];

const tagSubjects = (api: Api): Subject<string>[] =>
  [...new Set(everyOperation(api).flatMap(tagsOf))].map((item) => ({ item, original: item, keys: [item] }));

const SUBJECTS: Record<Section, (api: Api) => Subject<unknown>[]> = {
  operations: (api) => operationSubjects(api, everyOperation(api)),
  models: modelSubjects,
  tags: tagSubjects,
};

function reportUnmatched(section: Section, apis: (() => Api)[], { options, at, problems }: Context): void {
  let unmatched = typeof options[section] === 'object' ? Object.keys(options[section]) : [];
  let known = new Set<string>();
  for (const api of apis) {
    if (!unmatched.length) return;
    known = new Set(SUBJECTS[section](api()).flatMap(({ keys }) => keys));
    unmatched = unmatched.filter((key) => !known.has(key));
  }
  for (const key of unmatched) {
    const message = `${quote(key)} in ${optionOf(section)} matches no ${section.slice(0, -1)}.`;
    problems.push(warning('unmatched-name', at, message, didYouMean(key, known)));
  }
}

function explicitName(
  section: Section,
  { original, keys, details }: Subject<unknown>,
  { options, at }: Context,
): string | undefined {
  const renamer = options[section] ?? {};
  if (typeof renamer !== 'function')
    return keys.map((key) => (Object.hasOwn(renamer, key) ? renamer[key] : undefined)).find(Boolean);

  const failure = (what: string, hint?: string): Halt =>
    new Halt(error('invalid-name', at, `For ${quote(original)}, the function ${optionOf(section)} ${what}`, hint));
  let name: unknown;
  try {
    name = renamer(original, details!);
  } catch (thrown) {
    throw failure(`failed: ${messageOf(thrown)}`);
  }
  if (name === undefined || name === null) return undefined;
  if (typeof name === 'string' && (name === original || hasLetters(name))) return name;
  // Nothing awaits the promise, so a rejection would end the process.
  if (name instanceof Promise) name.catch(() => {});
  throw failure(
    `returned ${describeResult(name)}.`,
    'Return a name with a letter or a digit, or nothing to keep the name.',
  );
}

function describeResult(result: unknown): string {
  if (typeof result === 'string') return quote(result);
  if (result instanceof Promise) return 'a promise';
  return `a value of type ${typeof result}`;
}

/** A subject while its name is being chosen. */
interface Entry<Item> extends Subject<Item> {
  /** The name that the user gave, or else the original. */
  name: string;
  isExplicit: boolean;
  /** The tidy names, the best first. */
  candidates: string[];
}

/** Gives each entry the first of its tidy names that is not taken, and that no other wants in the same round. */
function chooseTidyNames<Item>(entries: Entry<Item>[], taken: Set<string>, chosen: Map<Item, string>): void {
  let waiting = entries;
  for (let round = 0; waiting.length; round++) {
    waiting = waiting.filter(({ item, candidates }) => round < candidates.length && !chosen.has(item));
    const wishes = waiting.map(({ item, candidates }) => ({ item, name: candidates[round]! }));
    for (const [essence, [wish, rival]] of groupBy(wishes, ({ name }) => essenceOf(name))) {
      if (wish && !rival && !taken.has(essence)) chosen.set(wish.item, wish.name);
      taken.add(essence);
    }
  }
}

/** The new names of things that must stay apart. The order of `subjects` has no say in them. */
function choose<Item>(
  section: Section,
  subjects: Subject<Item>[],
  tidyNames: (item: Item) => string[],
  context: Context,
): Map<Item, string> {
  const { options, at, problems } = context;
  const chosen = new Map<Item, string>();
  const entries: Entry<Item>[] = [];
  for (const subject of subjects) {
    const explicit = explicitName(section, subject, context);
    const name = explicit ?? subject.original;
    const isExplicit = name !== subject.original;
    const candidates = options.tidy && explicit === undefined ? tidyNames(subject.item).filter(hasLetters) : [];
    if (isExplicit) chosen.set(subject.item, name);
    entries.push({ ...subject, name, isExplicit, candidates });
  }
  entries.sort((a, b) => Number(b.isExplicit) - Number(a.isExplicit) || (a.keys.join() < b.keys.join() ? -1 : 1));

  // Anything may have to fall back to its original, so no tidy name may be one of those.
  const byEssence = groupBy(entries, ({ name }) => essenceOf(name));
  const taken = new Set(byEssence.keys());
  chooseTidyNames(entries, taken, chosen);

  // Whatever clashes with a name that the user gave gets a number, unless it has a tidy name by now.
  for (const [first, ...others] of byEssence.values()) {
    if (!first?.isExplicit) continue;
    let number = 2;
    for (const other of others) {
      if (!other.isExplicit && chosen.has(other.item)) continue;
      while (taken.has(essenceOf(other.name + number))) number++;
      const name = other.name + number;
      taken.add(essenceOf(name));
      chosen.set(other.item, name);
      const message = `With ${optionOf(section)}, ${quote(first.original)} and ${quote(other.original)} would both be named ${quote(first.name)}.`;
      problems.push(warning('duplicate-name', at, message, `The second is named ${quote(name)} instead.`));
    }
  }
  return chosen;
}

/**
 * The same API with the names that `options` asks for. `api` is not changed, and shares all of its parts with the result.
 * `unfiltered` gives the API before `include` and `exclude`, since a key for something that they drop is no slip.
 */
export function withChosenNames(
  api: Api,
  options: NameOptions | undefined,
  { at, problems, unfiltered }: Omit<Context, 'options'> & { unfiltered: () => Api },
): Api {
  if (!options) return api;
  const context = { options, at, problems };
  const apis = [() => api, once(unfiltered)];
  for (const section of Object.keys(SUBJECTS) as Section[]) reportUnmatched(section, apis, context);

  // Callbacks are named apart, so that they never cost an operation its name.
  const chooseOperations = (group: Operation[]): Map<Operation, string> =>
    choose('operations', operationSubjects(api, group), tidyOperationNames, context);
  const operations = new Map([
    ...chooseOperations([...api.operations, ...api.webhooks]),
    ...chooseOperations(api.callbacks),
  ]);
  const operationNames = new Map<string, string>();
  for (const [id, [operation, rival]] of groupBy(everyOperation(api), ({ id = '' }) => id)) {
    const newName = operation && !rival ? operations.get(operation) : undefined;
    operationNames.set(id, newName ?? id);
  }
  const models = choose('models', modelSubjects(api), (model) => tidyModelNames(model, operationNames), context);
  const tags = choose('tags', tagSubjects(api), tidyTagNames, context);
  return { ...api, chosenNames: { operations, models, tags } };
}
