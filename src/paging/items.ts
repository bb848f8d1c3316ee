import type { Operation } from '../model/api.js';
import { toWord, type Field } from './fields.js';
import { REPLY } from './words.js';

const only = (fields: Field[]): Field | undefined => (fields.length === 1 ? fields[0] : undefined);

const listsIn = (holder: Field): Field[] =>
  holder.children.filter((field) => field.is('array') && !REPLY.aside.test(field.word));

/** Whether a list is called what the last segment of the path is, as `pets` is in `/shops/{id}/pets`. */
export function isNamedByPath({ word }: Field, { route }: Operation): boolean {
  const path = route.replace(/(\.json|\/)+$/, '');
  const lastSegment = path.slice(path.lastIndexOf('/') + 1);
  return word !== '' && toWord(lastSegment).includes(word);
}

/** The list in a reply that is paged, unless there is none or a choice of several. */
export function findItems(body: Field, operation: Operation): Field | undefined {
  if (body.is('array')) return body;
  const own = listsIn(body);
  const wrappers = own.length ? [] : body.children.filter(({ word }) => !/^links?$/.test(word));
  const lists = own.length ? own : wrappers.flatMap(listsIn);
  return (
    only(lists) ??
    only(lists.filter(({ word }) => REPLY.items.test(word))) ??
    only(lists.filter((list) => isNamedByPath(list, operation))) ??
    only(lists.filter((list) => list.item.is('object')))
  );
}
