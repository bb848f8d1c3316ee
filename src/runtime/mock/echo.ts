// What a reply repeats of its request.
import { isSet, own } from '../provided.js';
import type { Keys } from '../client/paging/descriptor.js';
import { valueAt } from '../client/paging/places.js';
import type { RoutedCall } from './call.js';
import { hash } from './values/chance.js';
import { isFields, Outline, type Fields } from './values/given.js';
import { wordsOf } from './values/words.js';

/** Many specs do not mark these as `writeOnly`. */
const PASSWORD = /(^|_)(pass_?(word|phrase|code)|passwd|pwd)(_(confirm(ation)?|again|repeat|hash)|\d)?$/;

/** A copy that a reply may repeat: without passwords, files and the fields that `withheld` leads to. */
export function repeatable(value: unknown, withheld: Keys[] = []): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => repeatable(item, withheld));
  if (!isFields(value)) return undefined;
  const entries: [string, unknown][] = [];
  for (const [key, field] of Object.entries(value)) {
    const withheldInside = withheld.flatMap(([first, ...deeper]) => (first === key ? [deeper] : []));
    const isWithheld = withheldInside.some((keys) => !keys.length);
    const isPassword = typeof field === 'string' && PASSWORD.test(wordsOf(key));
    if (isWithheld || isPassword) continue;
    const copy = repeatable(field, withheldInside);
    if (copy !== undefined) entries.push([key, copy]);
  }
  return Object.fromEntries(entries);
}

/** The resource in a request's body. */
export function sentIn({ body, operation: { resource } }: RoutedCall): unknown {
  return repeatable(valueAt(body, resource?.inRequest ?? []), resource?.withheld);
}

/** The values of the parameters in one place, by the fields that they stand for. */
export function fieldsIn(place: 'path' | 'query', { parameters, operation }: RoutedCall): Fields {
  const entries: [string, unknown][] = [];
  for (const { name, key = name, in: where } of operation.parameters ?? []) {
    const field = own(operation.resource?.fields, key);
    const value = own(parameters, key);
    if (where === place && field !== undefined && isSet(value)) entries.push([field, value]);
  }
  return repeatable(Object.fromEntries(entries)) as Fields;
}

/** The seventh of a built list has the id 7, so that id gives the same data. */
export function ordinalOf(id: string): number {
  return /^[1-9]\d{0,8}$/.test(id) ? Number(id) : 1 + (hash(id) % 100_000);
}

/** The resource that a reply is to show, if the request says anything about it. */
export function echoOf(call: RoutedCall): Outline | undefined {
  const sent = sentIn(call);
  const fields = { ...fieldsIn('query', call), ...(isFields(sent) && sent), ...fieldsIn('path', call) };
  const identifier = call.operation.resource?.identifier;
  if (identifier !== undefined) return new Outline(fields, ordinalOf(String(own(call.parameters, identifier))));
  return Object.keys(fields).length ? new Outline(fields, 1) : undefined;
}

/** The item of a built list at an index. It meets the request's filters, taking turns among the values of one. */
export function builtItem(call: RoutedCall, index: number): Outline {
  const filters = Object.entries(fieldsIn('query', call)).map(([field, value]): [string, unknown] => [
    field,
    Array.isArray(value) ? value[index % value.length] : value,
  ]);
  return new Outline({ ...Object.fromEntries(filters), ...fieldsIn('path', call) }, index + 1, index);
}

/** An example as it stands, but for the given fields, which it takes from a value that was built with them. */
export function withEchoes(example: unknown, given: unknown, built: unknown): unknown {
  if (!(given instanceof Outline)) return built;
  if (!isFields(example) || !isFields(built)) return example;
  const echoes: [string, unknown][] = [];
  for (const [key, field] of Object.entries(given.fields)) {
    if (!Object.hasOwn(built, key)) continue;
    const inExample = own(example, key) ?? built[key];
    echoes.push([key, withEchoes(inExample, field, built[key])]);
  }
  return { ...example, ...Object.fromEntries(echoes) };
}
