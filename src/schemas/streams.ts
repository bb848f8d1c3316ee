import type { Json } from '../json/value.js';
import type { Content, Models } from '../model/api.js';
import { isBinary, keywordOf, mainType, partsOf, propertiesOf } from './compose.js';

/** One item of a stream. Before 3.2, specs give the item or the list of items as the schema. */
export function itemSchemaOf({ itemSchema, schema }: Content, models: Models): Json | undefined {
  if (itemSchema !== undefined) return itemSchema;
  const parts = partsOf(schema, models);
  if (mainType(parts) === 'string' || parts.some(isBinary)) return undefined;
  return mainType(parts) === 'array' ? keywordOf(parts, 'items') : schema;
}

/** The schema of the JSON in a server-sent event's `data`, if the spec says that it holds JSON. */
export function eventDataSchema(content: Content, models: Models): Json | undefined {
  const item = itemSchemaOf(content, models);
  const properties = propertiesOf(partsOf(item, models));
  const data = properties.find(({ name }) => name === 'data');
  const describesEvent = data && properties.every(({ name }) => ['data', 'event', 'id', 'retry'].includes(name));
  if (!describesEvent) return content.itemSchema === undefined ? item : undefined;
  const parts = partsOf(data.schema, models);
  return mainType(parts) === 'string' || !mainType(parts) ? keywordOf(parts, 'contentSchema') : data.schema;
}
