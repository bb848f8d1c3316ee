// Which server-sent events of an operation hold JSON, as data for the runtime.
import type { EventForm } from '../runtime/descriptors.js';
import { alternativesOf } from '../types/alternatives.js';
import type { ApiTypes } from '../types/api-types.js';
import { valueKindOf } from '../types/enums.js';
import type { EventKind } from '../types/streams.js';

/** `mixed` is for events that hold either plain text or a JSON object or list, which the first character tells apart. */
function formOf(kinds: EventKind[], types: ApiTypes): EventForm {
  const jsonTypes = kinds.flatMap(({ json }) => json ?? []);
  if (!jsonTypes.length) return 'text';
  if (jsonTypes.length === kinds.length) return 'json';

  const alternatives = jsonTypes.flatMap((type) => alternativesOf(type, types));
  const valueKinds = alternatives.map(({ type }) => valueKindOf(type)).filter((kind) => kind !== 'string');
  const areStructured = valueKinds.length > 0 && valueKinds.every((kind) => /^(object|map|array|tuple)$/.test(kind));
  return areStructured ? 'mixed' : 'json';
}

/** The form of the data by the event's name, with `*` for any other. Nothing if `jsonEvents` says all. */
export function describeEvents(kinds: EventKind[], types: ApiTypes): Record<string, EventForm> | undefined {
  const unnamed = kinds.filter(({ names }) => !names);
  const forms = new Map<string, EventForm>();
  for (const name of kinds.flatMap(({ names }) => names ?? [])) {
    const named = kinds.filter(({ names }) => names?.includes(name));
    forms.set(name, formOf(named, types));
  }
  forms.set('*', formOf(unnamed.length ? unnamed : kinds, types));
  const isUniform = new Set(forms.values()).size === 1 && forms.get('*') !== 'mixed';
  return isUniform && !forms.has('message') ? undefined : Object.fromEntries(forms);
}
