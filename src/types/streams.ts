import type { Json, JsonObject } from '../json/value.js';
import type { Content } from '../model/api.js';
import { essenceOf, isJson } from '../model/media-types.js';
import { alternativesOf, type Alternative } from './alternatives.js';
import { propertiesOf } from './structure.js';
import type { ApiTypes } from './api-types.js';
import { isNumberOrBoolean } from './content-forms.js';
import { valueKindOf } from './enums.js';
import type { ResolvedType, Type } from './type.js';

const EVENT_FIELDS: JsonObject = {
  event: { type: 'string' },
  data: { type: 'string' },
  id: { type: 'string' },
  retry: { type: 'integer' },
};

/** One kind of server-sent event. */
export interface EventKind {
  /** Absent if it may have any name. */
  names: string[] | undefined;
  /** Its data, if that is JSON. */
  json: Type | undefined;
  /** The event as a client hands it out. */
  schema: JsonObject;
}

function isText(type: Type, types: ApiTypes): boolean {
  return alternativesOf(type, types).every((one) => /^(string|any|null)$/.test(valueKindOf(one.type)));
}

/** The JSON that a string holds. Under another media type, only a number or a boolean is read the same way. */
function contentOf({ annotations }: Type, types: ApiTypes): Type | undefined {
  const schema = annotations.get('contentSchema');
  if (schema === undefined) return undefined;
  const content = types.of(schema);
  if (isNumberOrBoolean(types.resolve(content))) return content;
  return isJson(annotations.text('contentMediaType') ?? 'application/json') ? content : undefined;
}

/** The JSON in the `data` of an event, or nothing if that is text. */
function jsonIn(data: Type, types: ApiTypes): Type | undefined {
  if (!isText(data, types)) return data;
  const content = contentOf(data, types);
  const members = alternativesOf(data, types).map(({ type }) => type);
  if (content || !members.some((member) => contentOf(member, types))) return content;
  return types.of({ anyOf: members.map((member) => (contentOf(member, types) ?? member).schema) });
}

/**
 * Before 3.2 a schema mostly describes the data alone. It means the whole event if it has `data` and only an event's
 * fields.
 */
function hasOnlyEventFields(type: ResolvedType): boolean {
  const names = propertiesOf(type).map(({ name }) => name);
  return names.includes('data') && names.every((name) => Object.hasOwn(EVENT_FIELDS, name));
}

/** An `itemSchema` describes the whole event, unless no event could fit it. */
function mayBeEvent(type: ResolvedType, types: ApiTypes): boolean {
  if (type.kind === 'any' || hasOnlyEventFields(type)) return true;
  if (type.kind === 'map') return !type.values || isText(type.values(), types);
  if (type.kind !== 'object') return false;
  const data = type.property('data');
  const toleratesOthers = data !== undefined && (type.property('event') !== undefined || isText(data.type(), types));
  return type.properties().every((property) => {
    if (!Object.hasOwn(EVENT_FIELDS, property.name)) return toleratesOthers && !property.required;
    return property.name === 'data' || property.name === 'retry' || isText(property.type(), types);
  });
}

function namesOf({ type, tag }: Alternative, types: ApiTypes): string[] | undefined {
  if (tag?.property === 'event' && tag.values.length) return tag.values.map(String);
  const event = type.kind === 'object' ? type.property('event') : undefined;
  const choices = event ? alternativesOf(event.type(), types).map((one) => one.type) : [];
  if (!choices.length || !choices.every((choice) => choice.kind === 'enum')) return undefined;
  return choices.flatMap(({ members }) => members.map(({ value }) => value as string));
}

function eventSchema(fields: JsonObject, required: string[] = []): JsonObject {
  return { type: 'object', required: [...new Set([...required, 'data'])], properties: { ...EVENT_FIELDS, ...fields } };
}

function kindOfEvent(alternative: Alternative, types: ApiTypes): EventKind {
  const properties = propertiesOf(alternative.type);
  const names = namesOf(alternative, types);
  const data = properties.find(({ name }) => name === 'data')?.type();
  const json = data && jsonIn(data, types);
  const fields: JsonObject = Object.fromEntries(properties.map(({ name, type }) => [name, type().schema]));
  if (names) fields.event = { type: 'string', enum: names };
  if (json) fields.data = json.schema;
  const required = properties.filter((property) => property.required).map(({ name }) => name);
  return { names, json, schema: eventSchema(fields, required) };
}

/** Before 3.2, specs give the item or the list of items as the schema. */
function writtenItemOf({ itemSchema, schema }: Content, types: ApiTypes): Type | undefined {
  if (itemSchema !== undefined) return types.of(itemSchema);
  if (schema === undefined) return undefined;
  const whole = types.resolve(types.of(schema));
  if (whole.kind === 'string' || whole.kind === 'binary') return undefined;
  return whole.kind === 'array' ? whole.items?.() : types.of(schema);
}

interface Events {
  kinds: EventKind[];
  /** Set if an event is handed out in another shape than the spec writes. */
  schema?: Json | undefined;
}

const NO_EVENTS: Events = { kinds: [] };

function readEvents(content: Content, types: ApiTypes): Events {
  const item = writtenItemOf(content, types);
  if (!item) return NO_EVENTS;
  const resolved = types.resolve(item);
  const common = resolved.kind === 'union' ? types.resolve(resolved.common()) : resolved;
  if (content.itemSchema === undefined && !hasOnlyEventFields(common))
    return { kinds: [{ names: undefined, json: item, schema: eventSchema({ data: item.schema }) }] };

  const alternatives = alternativesOf(item, types).filter(({ type }) => type.kind !== 'never');
  if (!alternatives.every(({ type }) => mayBeEvent(type, types))) {
    const json = jsonIn(item, types);
    const schema = eventSchema({ data: (json ?? item).schema });
    return { kinds: [{ names: undefined, json, schema }], schema };
  }
  const kinds = alternatives.map((alternative) => kindOfEvent(alternative, types));
  const isUnionWithJson = kinds.length > 1 && kinds.some(({ json }) => json);
  return { kinds, schema: isUnionWithJson ? { anyOf: kinds.map(({ schema }) => schema) } : undefined };
}

// Types are told apart by identity, so a schema that is made here must be made once.
const known = new WeakMap<Content, Events>();

function eventsOf(content: Content, types: ApiTypes): Events {
  if (essenceOf(content.mediaType) !== 'text/event-stream') return NO_EVENTS;
  const events = known.get(content) ?? readEvents(content, types);
  known.set(content, events);
  return events;
}

/** Empty for any other content than server-sent events with a schema. */
export const eventKindsOf = (content: Content, types: ApiTypes): EventKind[] => eventsOf(content, types).kinds;

/** One item of a stream. */
export function streamItemOf(content: Content, types: ApiTypes): Type | undefined {
  const { schema } = eventsOf(content, types);
  return schema === undefined ? writtenItemOf(content, types) : types.of(schema);
}

/** The JSON in a server-sent event's `data`, if all events are of one kind and hold JSON. */
export function eventDataOf(content: Content, types: ApiTypes): Type | undefined {
  const kinds = eventKindsOf(content, types);
  return kinds.length === 1 ? kinds[0]!.json : undefined;
}

/** The schema of a whole server-sent event, if the spec has one or describes the data in its place. */
export function eventSchemaOf(content: Content, types: ApiTypes): Json | undefined {
  return eventsOf(content, types).schema ?? content.itemSchema;
}
