// What a request does to the collections of a mock that keeps state.
import { isSet, own } from '../provided.js';
import type { RoutedCall } from './call.js';
import type { MockAction } from './data.js';
import { fieldsIn, repeatable, sentIn } from './echo.js';
import { merged, patched } from './patches.js';
import { ProblemDetails } from './problem.js';
import type { Store, StoredItem } from './store.js';
import { isFields, Outline, UNSET, type Fields } from './values/given.js';

/** What the reply is to show. */
export interface Outcome {
  item?: Outline;
  items?: Outline[];
  location?: string;
}

const outlineOf = ({ fields, ordinal }: StoredItem): Outline => new Outline(fields, ordinal);

/** An item that lacks the field may have it built, and is left out all the same. */
function meets({ fields }: StoredItem, filters: Fields): boolean {
  const texts = (value: unknown): string[] => [value].flat().map(String);
  return Object.entries(filters).every(([field, wanted]) =>
    texts(own(fields, field)).some((text) => texts(wanted).includes(text)),
  );
}

/** `idFor` gives the id of the item with an ordinal. */
export function act(call: RoutedCall, action: MockAction, store: Store, idFor: (ordinal: number) => unknown): Outcome {
  const { kind, idField } = action;
  const { resource } = call.operation;
  const parents = action.parents.map((key) => JSON.stringify(String(own(call.parameters, key))));
  const collection = action.collection.replaceAll('{}', () => parents.shift()!);
  if (kind === 'list') {
    const filters = fieldsIn('query', call);
    return { items: store.list(collection).flatMap((item) => (meets(item, filters) ? outlineOf(item) : [])) };
  }

  const body = sentIn(call);
  const sent = { ...fieldsIn('query', call), ...(isFields(body) && body) };
  const unset = Object.fromEntries((resource?.writable ?? []).map((name) => [name, UNSET]));
  let id = action.item === undefined ? own(sent, idField) : own(call.parameters, action.item);
  const save = (ordinal: number, fields: Fields): Outline => {
    const item = { ordinal, fields: { ...fields, ...fieldsIn('path', call), [idField]: id } };
    store.set(collection, String(id), item);
    return outlineOf(item);
  };
  const find = (): StoredItem | undefined => (isSet(id) ? store.get(collection, String(id)) : undefined);

  if (kind === 'create') {
    let ordinal = store.nextOrdinal(action.collection);
    // Forms often send 0 or nothing for an id that the server is to choose.
    if (!id) {
      const taken = new Set<string>();
      for (id = idFor(ordinal); find() && !taken.has(String(id)); id = idFor(ordinal)) {
        taken.add(String(id));
        ordinal = store.nextOrdinal(action.collection);
      }
      // The schema has no more ids, so the oldest item gives up its own.
      if (find()) id = own(store.list(collection)[0]!.fields, idField);
      if (find()) store.delete(collection, String(id));
    }
    if (find()) throw new ProblemDetails(409, `There is already an item with the ${idField} ${String(id)}.`);
    const path = new URL(call.request.url).pathname.replace(/\/$/, '');
    const segment = new URLSearchParams({ '': String(id) }).toString().slice(1).replaceAll('+', '%20');
    return {
      item: save(ordinal, { ...unset, ...sent }),
      ...(action.hasItemPath && { location: `${path}/${segment}` }),
    };
  }

  const found = find();
  if (!found && kind === 'replace' && action.item !== undefined && !action.hasCreate)
    return { item: save(store.nextOrdinal(action.collection), { ...unset, ...sent }) };
  if (!found) throw new ProblemDetails(404, `There is no item with the ${idField} ${String(id)}.`);
  if (kind === 'delete') store.delete(collection, String(id));
  if (kind === 'delete' || kind === 'read') return { item: outlineOf(found) };
  if (kind === 'replace') return { item: save(found.ordinal, { ...found.fields, ...unset, ...sent }) };
  if (!Array.isArray(call.body)) return { item: save(found.ordinal, merged(found.fields, sent)) };
  const changed = repeatable(patched(found.fields, call.body), resource?.withheld);
  const removed = Object.fromEntries(Object.keys(found.fields).map((name) => [name, UNSET]));
  return { item: save(found.ordinal, { ...removed, ...(isFields(changed) && changed) }) };
}
