// Finds the fields of a request and of a reply by their names, wherever APIs tend to put them.
import type { Operation } from '../model/api.js';
import { toWord, type Field, type Messages } from './fields.js';
import { REPLY, REQUEST } from './words.js';

export const NUMBER = ['integer', 'number'];
export const TEXT = ['string', 'any'];
export const SCALAR = [...NUMBER, ...TEXT];

/** The first of the fields that has such a name and may be of one of the kinds. */
export type Finder = (name: RegExp, kinds: string[]) => Field | undefined;

/** What there is to recognise an operation's paging by. `input` searches the request, and `output` the reply. */
export interface Evidence {
  operation: Operation;
  input: Finder;
  output: Finder;
  headers: Field[];
  body: Field;
  items: Field | undefined;
}

/** The fields, and then the children of those that only group others, as `meta` does. */
function withNested(fields: Field[], isHolder: (field: Field) => boolean, depth = 2): Field[] {
  const nested = depth ? fields.filter(isHolder).flatMap(({ children }) => children) : [];
  return nested.length ? [...fields, ...withNested(nested, isHolder, depth - 1)] : fields;
}

/** The words that an argument goes by. JSON:API has `page[number]`, whether as one parameter or as a field of `page`. */
function wordsOfInput({ word, keys, parameter }: Field): string[] {
  if (keys.at(-2) === 'page') return [word, `page${word}`];
  const [, holder, inner] = /^(\w+)[[.](\w+)\]?$/.exec(parameter?.name ?? '') ?? [];
  if (!holder || !inner || !REQUEST.holder.test(toWord(holder))) return [word];
  return [word, toWord(inner)];
}

export function inputFinder({ inputs }: Messages, { method }: Operation): Finder {
  // `fetch` sends no body with GET.
  const usable = inputs().filter(({ parameter }) => (parameter ? parameter.location !== 'path' : method !== 'GET'));
  // Specs that were converted from AWS's models repeat a body's cursor in the query, where it has no effect.
  const inBody = ({ keys }: Field): number => Number(keys[0] === 'body');
  // An object in the query may have any name. One that is named as a filter has the fields of the items.
  const isHolder = ({ word, parameter }: Field): boolean =>
    REQUEST.holder.test(word) || (parameter?.location === 'query' && !REQUEST.filter.test(word));
  const fields = withNested(usable, isHolder).sort((a, b) => inBody(b) - inBody(a));
  const named = fields.map((field) => ({ field, words: wordsOfInput(field) }));
  return (name, kinds) =>
    named.find(({ field, words }) => words.some((word) => name.test(word)) && field.is(...kinds))?.field;
}

export function outputFinder(body: Field, items: Field | undefined, headers: Field[]): Finder {
  const wrapper =
    items && items.keys.length > 1 ? body.children.find(({ keys }) => keys[0] === items.keys[0]) : undefined;
  const isHolder = ({ word }: Field): boolean => REPLY.holder.test(word);
  const fields = [...withNested([...body.children, ...(wrapper?.children ?? [])], isHolder), ...headers];
  const isNamed = ({ word, parameter }: Field, name: RegExp): boolean =>
    name.test(word) || (parameter !== undefined && name.test(word.replace(/^x?(pagination|wp)?/, '')));
  // A header is text on the wire, and many specs say so of one that holds a number.
  const fits = (field: Field, kinds: string[]): boolean =>
    field.is(...kinds) || (field.parameter !== undefined && kinds === NUMBER);
  return (name, kinds) => fields.find((field) => isNamed(field, name) && fits(field, kinds));
}
