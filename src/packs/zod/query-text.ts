// How the text of a parameter is read, as an argument for `fromText`.
import type { ParameterView, ValueView } from '../../view/types.js';
import { stringLiteral } from '../../typescript/syntax.js';
import { call, list } from './layout.js';

const AS_WRITTEN = 'asWritten';
/** A model can contain itself, and a query is hardly ever deeper. */
const DEEPEST_TEXT = 4;

const SEPARATORS: Record<string, string> = { spaceDelimited: ' ', pipeDelimited: '|', tabDelimited: '\t' };

/** The last argument of `asList`, or no argument for a parameter that is repeated for each item. */
function separatorOf({ in: place, style, explode }: ParameterView): string[] {
  if (place === 'header' && !SEPARATORS[style]) return ['/, */'];
  if (style === 'deepObject' || (explode && place !== 'path')) return [];
  return [stringLiteral(SEPARATORS[style] ?? ',')];
}

function scalarReadings(value: ValueView): string[] {
  const types = value.isEnum ? value.enum.map((member) => typeof member.value) : [value.kind];
  const readings: string[] = [];
  if (types.some((type) => /^(number|integer|bigint)$/.test(type))) readings.push('asNumber');
  if (types.includes('boolean')) readings.push('asBoolean');
  return readings;
}

function fieldReadings(value: ValueView, depth: number): string[] {
  const fields = value.properties.map((field) => [stringLiteral(field.name), readingOf(field, [], depth + 1)]);
  const others = value.values ? readingOf(value.values, [], depth + 1) : AS_WRITTEN;
  const differing = fields.filter(([, reading]) => reading !== others).map((field) => list(field));
  if (others !== AS_WRITTEN) return [call('asFields', list(differing), others)];
  return differing.length ? [call('asFields', list(differing))] : [];
}

function readingsOf(value: ValueView, separator: string[], depth: number): string[] {
  if (depth > DEEPEST_TEXT) return [];
  if (value.isUnion) return value.members.flatMap((member) => readingsOf(member, separator, depth + 1));
  if (value.isObject || value.isMap) return fieldReadings(value, depth);
  if (!value.isArray && !value.isTuple) return scalarReadings(value);
  const items = value.items ? [...value.tupleItems, value.items] : value.tupleItems;
  const item = firstOf(items.flatMap((one) => readingsOf(one, [], depth + 1)));
  return [call('asList', item, ...separator)];
}

/** One reading that tries each of these in turn. */
function firstOf(readings: string[]): string {
  // Lists go last, since a list would take any text for its one item.
  const isList = (reading: string): number => Number(reading.startsWith('asList'));
  const distinct = [...new Set(readings)].sort((one, other) => isList(one) - isList(other));
  return distinct.length > 1 ? call('asFirst', ...distinct) : (distinct[0] ?? AS_WRITTEN);
}

function readingOf(value: ValueView, separator: string[], depth: number): string {
  const readings = readingsOf(value, separator, depth);
  return firstOf(value.nullable && readings.length ? ['asNull', ...readings] : readings);
}

/** The schema of a parameter that also takes its text. One that is text anyway stays as it is. */
export function withTextReading(schema: string, parameter: ParameterView): string {
  const isJson = /json/i.test(parameter.mediaType ?? '');
  const reading = isJson ? 'asJson' : readingOf(parameter, separatorOf(parameter), 0);
  return reading === AS_WRITTEN ? schema : call('fromText', reading, schema);
}
