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

const withChoices = (view: ValueView, seen = new Set<string>()): ValueView[] =>
  seen.has(view.tsType) ? [] : [view, ...view.choices.flatMap((choice) => withChoices(choice, seen.add(view.tsType)))];

/** Nothing if no part of the value is converted. */
function converted(value: unknown, views: ValueView[]): string | undefined {
  const all = views.flatMap((view) => withChoices(view));
  if (typeof value === 'object' && value) {
    const isList = Array.isArray(value);
    const innerOf = (key: string): ValueView[] =>
      all.flatMap(
        (view) => (isList ? view.items : (view.properties.find(({ name }) => name === key) ?? view.values)) ?? [],
      );
    const entries = Object.entries(value).map(([key, item]: [string, unknown]) => ({
      key,
      item,
      text: converted(item, innerOf(key)),
    }));
    if (!entries.some(({ text }) => text)) return undefined;
    const keyOf = (key: string): string => (key === '__proto__' ? `['__proto__']` : stringLiteral(key));
    const texts = entries.map(({ key, item, text = literal(item) }) => (isList ? text : `${keyOf(key)}: ${text}`));
    return isList ? `[${texts.join(', ')}]` : `{ ${texts.join(', ')} }`;
  }
  const forms = all.map(({ convertedTo }) => convertedTo);
  const date = typeof value === 'string' && forms.includes('Date') && toDate(value);
  if (date instanceof Date) return `new Date('${date.toJSON()}')`;
  const isQuoted = typeof value === 'string' && all.length === 1 && /^-?\d+$/.test(value);
  if (!isQuoted && typeof value !== 'bigint' && !Number.isInteger(value)) return undefined;
  const integer = BigInt(value as string | number | bigint);
  if (forms.includes('bigint')) return bigintExpression(integer);
  return forms.includes('string') ? `'${integer}'` : undefined;
}

/** A default or a member of an enum, in the form that `codegen.int64` and `codegen.dates` give it. */
export const valueLiteral = (value: unknown, view: ValueView): string => converted(value, [view]) ?? literal(value);
