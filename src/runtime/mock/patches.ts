import { own } from '../provided.js';
import { ProblemDetails } from './problem.js';
import { isFields, type Fields } from './values/given.js';

/** https://www.rfc-editor.org/rfc/rfc7396, but null stays, since a reply shows it where its schema allows. */
export function merged(target: Fields, patch: Fields): Fields {
  const entries = Object.entries(patch).map(([key, value]): [string, unknown] => {
    const earlier = own(target, key);
    return [key, isFields(value) && isFields(earlier) ? merged(earlier, value) : value];
  });
  return { ...target, ...Object.fromEntries(entries) };
}

/** A copy of the target after one operation of JSON Patch, at the place that the keys lead to. */
function edited(target: unknown, [key, ...deeper]: string[], op: unknown, value: unknown): unknown {
  if (key === undefined) return value;
  const isRemoved = op === 'remove' && !deeper.length;
  if (!Array.isArray(target)) {
    const fields = isFields(target) ? target : {};
    const changed = { ...fields, [key]: edited(own(fields, key), deeper, op, value) };
    if (isRemoved) delete changed[key];
    return changed;
  }
  const list: unknown[] = [...(target as unknown[])];
  const index = key === '-' ? list.length : Number(key);
  const isInserted = op === 'add' && !deeper.length;
  if (isRemoved) list.splice(index, 1);
  else if (isInserted) list.splice(index, 0, value);
  else list.splice(index, 1, edited(list[index], deeper, op, value));
  return list;
}

function keysOfPointer(pointer: string): string[] {
  const tokens = pointer.split('/').slice(1);
  return tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** https://www.rfc-editor.org/rfc/rfc6902 */
export function patched(target: Fields, steps: unknown[]): unknown {
  let result: unknown = target;
  for (const step of steps) {
    const { op, path, value }: Fields = isFields(step) ? step : {};
    if (typeof path !== 'string' || !['add', 'replace', 'remove'].includes(op as string))
      throw new ProblemDetails(422, 'Of JSON Patch, the mock applies only add, replace and remove, each with a path.');
    result = edited(result, keysOfPointer(path), op, value);
  }
  return result;
}
