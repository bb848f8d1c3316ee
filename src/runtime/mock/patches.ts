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
  const added = isRemoved ? [] : [edited(list[index], deeper, op, value)];
  list.splice(index, op === 'add' && !deeper.length ? 0 : 1, ...added);
  return list;
}

/** https://www.rfc-editor.org/rfc/rfc6902 */
export function patched(target: Fields, steps: unknown[]): unknown {
  return steps.reduce((result, step) => {
    const { op, path, value } = isFields(step) ? step : ({} as Fields);
    if (typeof path !== 'string' || !['add', 'replace', 'remove'].includes(op as string))
      throw new ProblemDetails(422, 'Of JSON Patch, the mock applies only add, replace and remove, each with a path.');
    const keys = path.split('/').slice(1);
    return edited(
      result,
      keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')),
      op,
      value,
    );
  }, target);
}
