// Finds a part of the view by its name, or by a path such as `operations.getPet.responses.200`.
import { didYouMean } from '../diagnostics/near-miss.js';
import { count, quote } from '../diagnostics/wording.js';
import { OptionError } from '../options/checks.js';
import { WHOLE_SPEC } from '../view/kinds.js';
import { fieldNames, isItem, isObject, type Fields, type PackField, type ShownView } from './view-json.js';

/** The fields by which an item of a list can be named. The first that it has is the one that is listed. */
const NAME_FIELDS = [
  'name',
  'status',
  'mediaType',
  'memberName',
  'typeName',
  'methodName',
  'originalName',
  'identifier',
];

const isIndex = (step: string, list: unknown[]): boolean => /^\d+$/.test(step) && Number(step) < list.length;

function mainName(item: unknown): string | undefined {
  if (!isObject(item)) return undefined;
  const field = NAME_FIELDS.find((name) => typeof item[name] === 'string');
  return field && (item[field] as string);
}

function hasName(item: unknown, name: string): boolean {
  if (!isObject(item)) return false;
  return NAME_FIELDS.some((field) => item[field] === name) || `${String(item.method)} ${String(item.path)}` === name;
}

/** A main name goes before any other. The lists are read in turn, since a later one may take long to work out. */
function findItem(lists: (() => unknown[])[], name: string): unknown {
  const hasMainName = (item: unknown): boolean => mainName(item) === name;
  for (const matches of [hasMainName, (item: unknown) => hasName(item, name)]) {
    for (const list of lists) {
      const found = list().find(matches);
      if (found) return found;
    }
  }
  return undefined;
}

/** Searches those of these lists that the view has. */
export function pickItem(view: Fields, listNames: string[], name: string, kind: string): unknown {
  const lists = listNames.map((list) => (): unknown[] => (Array.isArray(view[list]) ? view[list] : []));
  const found = findItem(lists, name);
  if (found) return found;
  const names = lists.flatMap((list) => stepsInto(list()));
  throw new OptionError(`There is no ${kind} ${quote(name)}. ${didYouMean(name, names) ?? '--names lists them.'}`);
}

/** What can follow in a path. An item of a list goes by its number, unless its name leads to it. */
function stepsInto(value: object): string[] {
  if (!Array.isArray(value)) return fieldNames(value);
  const taken = new Set<string>();
  return value.map((item, index) => {
    const name = mainName(item);
    if (!name || taken.has(name) || isIndex(name, value) || /\p{Cc}/u.test(name)) return String(index);
    taken.add(name);
    return name;
  });
}

/** The names inside a part. For the whole view, they include those inside its lists, as in `models.Pet`. */
export function namesIn(part: unknown, view: Fields, shown: ShownView): string[] {
  if (!isObject(part)) throw new OptionError('This is no object or list, so it has no names. Leave out --names.');
  if (part !== view) return stepsInto(part);
  return fieldNames(view).flatMap((name) => {
    const isUnread = WHOLE_SPEC.includes(name) || (isItem(view) && shown.isPackField(view, name));
    const items = !isUnread && Array.isArray(view[name]) ? stepsInto(view[name]) : [];
    return [name, ...items.map((item) => `${name}.${item}`)];
  });
}

function memberOf(holder: unknown, step: string): { value: unknown } | undefined {
  if (Array.isArray(holder)) {
    if (isIndex(step, holder)) return { value: holder[Number(step)] };
    const item = findItem([() => holder as unknown[]], step);
    if (item) return { value: item };
    return step === 'length' ? { value: holder.length } : undefined;
  }
  if (!isObject(holder)) return undefined;
  const isField = Object.hasOwn(holder, step) || (step in holder && !(step in Object.prototype));
  return isField ? { value: holder[step] } : undefined;
}

/** A name may have dots of its own, as `io.k8s.Pod` has, so the longest one that exists is taken. */
function firstStep(holder: unknown, words: string[]): { value: unknown; length: number } | undefined {
  for (let length = words.length; length > 0; length--) {
    const member = memberOf(holder, words.slice(0, length).join('.'));
    if (member) return { ...member, length };
  }
  return undefined;
}

function wrongStep(holder: unknown, walked: string[], words: string[]): OptionError {
  const place = walked.length ? quote(walked.join('.')) : 'The view';
  const step = quote(words[0]!);
  if (holder === undefined || holder === null) return new OptionError(`${place} is null, so it has no ${step}.`);
  if (!isObject(holder)) return new OptionError(`${place} is a ${typeof holder}, so it has no ${step}.`);
  const known = stepsInto(holder);
  const nearMisses = words.map((_, index) => didYouMean(words.slice(0, index + 1).join('.'), known));
  const hint = nearMisses.find(Boolean) ?? '--names lists what it has.';
  if (!Array.isArray(holder)) return new OptionError(`${place} has no field ${step}. ${hint}`);
  return new OptionError(`${place} has ${count(holder.length, 'item')}, and none is ${step}. ${hint}`);
}

export interface Part {
  value: unknown;
  /** Set if the value is what a pack's field holds, or lies inside that. */
  packField?: PackField | undefined;
}

/** A path reads the view as a template does, so it also leads into what the whole view only names. */
export function followPath(start: unknown, path: string, shown: ShownView): Part {
  const words = path.replace(/\[(\d+)\](?=[.[]|$)/g, '.$1').split('.');
  const walked: string[] = [];
  let value = start;
  let packField: PackField | undefined;
  while (words.length) {
    const step = firstStep(value, words);
    if (!step) throw wrongStep(value, walked, words);
    const name = words.splice(0, step.length).join('.');
    if (isItem(value) && shown.isPackField(value, name)) packField = { item: value, name };
    if (isItem(step.value)) packField = undefined;
    walked.push(name);
    value = step.value;
  }
  return { value, packField };
}
