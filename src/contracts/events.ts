// Which server-sent events of an operation hold JSON, as data for the runtime.
import type { EventForm } from '../runtime/descriptors.js';
import { alternativesOf } from '../types/alternatives.js';
import type { ApiTypes } from '../types/api-types.js';
import { valueKindOf } from '../types/enums.js';
import type { EventKind } from '../types/streams.js';

function formOf(kinds: EventKind[], types: ApiTypes): EventForm {
  if (kinds.every(({ json }) => !json)) return 'text';
  const values = kinds.flatMap(({ json }) =>
    json ? alternativesOf(json, types).map(({ type }) => valueKindOf(type)) : ['string'],
  );
  const structured = values.filter((value) => /^(object|map|array|tuple)$/.test(value));
  const texts = values.filter((value) => value === 'string');
  const isMixed = texts.length > 0 && structured.length > 0 && texts.length + structured.length === values.length;
  return isMixed && kinds.some(({ json }) => !json) ? 'mixed' : 'json';
}

/** Nothing if `jsonEvents` says all. */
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
