// The values in a shape, as source text.
import { toDate } from '../../runtime/values/dates.js';
import type { ValueView } from '../../view/types.js';
import { stringLiteral } from '../../typescript/syntax.js';
import { bigintExpression, jsonText } from '../source-text.js';

export function literal(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  return Array.isArray(value) ? `[${value.map(literal).join(', ')}]` : jsonText(value);
}

/** A bound of a 64-bit integer, with all its digits. */
export const limitLiteral = (limit: unknown): string =>
  typeof limit === 'bigint' ? bigintExpression(limit) : literal(limit);

/** A value, the members of its union, and theirs in turn. */
function withChoices(view: ValueView, seen = new Set<string>()): ValueView[] {
  if (seen.has(view.tsType)) return [];
  if (!view.choices.length) return [view];
  seen.add(view.tsType);
  return [view, ...view.choices.flatMap((choice) => withChoices(choice, seen))];
}

function convertedList(items: unknown[], views: ValueView[]): string | undefined {
  const itemViews = views.flatMap((view) => view.items ?? []);
  const texts = items.map((item) => converted(item, itemViews));
  if (!texts.some(Boolean)) return undefined;
  return `[${items.map((item, index) => texts[index] ?? literal(item)).join(', ')}]`;
}

function convertedObject(fields: object, views: ValueView[]): string | undefined {
  const viewsOf = (key: string): ValueView[] =>
    views.flatMap((view) => view.properties.find(({ name }) => name === key) ?? view.values ?? []);
  const entries: [string, unknown][] = Object.entries(fields);
  const texts = entries.map(([key, field]) => converted(field, viewsOf(key)));
  if (!texts.some(Boolean)) return undefined;

  const members = entries.map(([key, field], index) => {
    const name = key === '__proto__' ? `['__proto__']` : stringLiteral(key);
    return `${name}: ${texts[index] ?? literal(field)}`;
  });
  return `{ ${members.join(', ')} }`;
}

function convertedScalar(value: unknown, views: ValueView[]): string | undefined {
  const forms = views.map(({ convertedTo }) => convertedTo);
  if (typeof value === 'string' && forms.includes('Date')) {
    const date = toDate(value);
    if (date instanceof Date) return `new Date('${date.toJSON()}')`;
  }
  // In a union, digits in quotes may be meant as a string.
  const isQuotedInteger = typeof value === 'string' && views.length === 1 && /^-?\d+$/.test(value);
  if (!isQuotedInteger && typeof value !== 'bigint' && !Number.isInteger(value)) return undefined;
  const integer = BigInt(value as string | number | bigint);
  if (forms.includes('bigint')) return bigintExpression(integer);
  return forms.includes('string') ? `'${integer}'` : undefined;
}

/** The code for a value that any of `views` may describe. Absent if no part of the value is converted. */
function converted(value: unknown, views: ValueView[]): string | undefined {
  const all = views.flatMap((view) => withChoices(view));
  if (Array.isArray(value)) return convertedList(value, all);
  if (typeof value === 'object' && value) return convertedObject(value, all);
  return convertedScalar(value, all);
}

/** A default or a member of an enum, in the form that `codegen.int64` and `codegen.dates` give it. */
export const valueLiteral = (value: unknown, view: ValueView): string => converted(value, [view]) ?? literal(value);
