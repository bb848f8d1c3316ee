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

/** Only stored fields count. An item that lacks a filtered field is left out, even if a reply would make one up. */
function matchesFilters({ fields }: StoredItem, filters: Fields): boolean {
  const texts = (value: unknown): string[] => [value].flat().map(String);
  return Object.entries(filters).every(([field, wanted]) =>
    texts(own(fields, field)).some((text) => texts(wanted).includes(text)),
  );
}

/** The collection's path, with the ids of its parents filled in. */
function collectionOf(call: RoutedCall, action: MockAction): string {
  const parents = action.parents.map((key) => JSON.stringify(String(own(call.parameters, key))));
  return action.collection.replaceAll('{}', () => parents.shift()!);
}

const allUnset = (names: string[]): Fields => Object.fromEntries(names.map((name) => [name, UNSET]));

function locationOfItem({ request }: RoutedCall, id: unknown): string {
  const path = new URL(request.url).pathname.replace(/\/$/, '');
  // Unlike encodeURIComponent, this does not throw on half a surrogate pair.
  const segment = new URLSearchParams({ '': String(id) }).toString().slice(1).replaceAll('+', '%20');
  return `${path}/${segment}`;
}

/** Lists, creates, reads, changes or deletes what a call names. `idFor` gives the id of the nth new item. */
export function act(call: RoutedCall, action: MockAction, store: Store, idFor: (ordinal: number) => unknown): Outcome {
  const { kind, idField } = action;
  const { resource } = call.operation;
  const collection = collectionOf(call, action);
  if (kind === 'list') {
    const filters = fieldsIn('query', call);
    const items = store.list(collection).filter((item) => matchesFilters(item, filters));
    return { items: items.map(outlineOf) };
  }

  const body = sentIn(call);
  const sent = { ...fieldsIn('query', call), ...(isFields(body) && body) };
  // What a request could have set and did not is left out of a whole item, and not made up.
  const wholeItem = { ...allUnset(resource?.writable ?? []), ...sent };
  const askedId = action.item === undefined ? own(sent, idField) : own(call.parameters, action.item);

  const find = (id: unknown): StoredItem | undefined => (isSet(id) ? store.get(collection, String(id)) : undefined);
  const nextOrdinal = (): number => store.nextOrdinal(action.collection);

  function save(id: unknown, ordinal: number, fields: Fields): Outline {
    const item = { ordinal, fields: { ...fields, ...fieldsIn('path', call), [idField]: id } };
    store.set(collection, String(id), item);
    return outlineOf(item);
  }

  /** The next free id. `idFor` has run out once it repeats itself. */
  function chooseId(): { id: unknown; ordinal: number } {
    const tried = new Set<string>();
    let ordinal = nextOrdinal();
    let id = idFor(ordinal);
    while (find(id) && !tried.has(String(id))) {
      tried.add(String(id));
      ordinal = nextOrdinal();
      id = idFor(ordinal);
    }
    if (!find(id)) return { id, ordinal };
    // The schema has no more ids, so the oldest item gives up its own.
    const oldestId = own(store.list(collection)[0]!.fields, idField);
    if (find(oldestId)) store.delete(collection, String(oldestId));
    return { id: oldestId, ordinal };
  }

  if (kind === 'create') {
    // Forms often send 0 or nothing for an id that the server is to choose.
    const { id, ordinal } = askedId ? { id: askedId, ordinal: nextOrdinal() } : chooseId();
    if (find(id)) throw new ProblemDetails(409, `There is already an item with the ${idField} ${String(id)}.`);
    const item = save(id, ordinal, wholeItem);
    return action.hasItemPath ? { item, location: locationOfItem(call, id) } : { item };
  }

  const found = find(askedId);
  if (!found) {
    const createsByReplacing = kind === 'replace' && action.item !== undefined && !action.hasCreate;
    if (createsByReplacing) return { item: save(askedId, nextOrdinal(), wholeItem) };
    throw new ProblemDetails(404, `There is no item with the ${idField} ${String(askedId)}.`);
  }
  if (kind === 'delete') store.delete(collection, String(askedId));
  if (kind === 'delete' || kind === 'read') return { item: outlineOf(found) };

  const update = (fields: Fields): Outcome => ({ item: save(askedId, found.ordinal, fields) });
  if (kind === 'replace') return update({ ...found.fields, ...wholeItem });
  if (!Array.isArray(call.body)) return update(merged(found.fields, sent));
  // A list is a JSON Patch. The fields that it removes must not be made up again.
  const changed = repeatable(patched(found.fields, call.body), resource?.withheld);
  return update({ ...allUnset(Object.keys(found.fields)), ...(isFields(changed) && changed) });
}
