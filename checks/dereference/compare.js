// Compares two dereferenced specs, which may have cycles. docs/schemas.md lists the intended differences by these names.
const isObject = (value) => typeof value === 'object' && value !== null;
const without = (object, test) => Object.fromEntries(Object.entries(object).filter(([key]) => !test(key)));

const ANNOTATION =
  /^(title|description|summary|default|deprecated|readOnly|writeOnly|examples?|externalDocs|xml|\$comment|x-.*)$/;
const HOISTED = /^\/(x-referenced|components(\/schemas(\/[^/]+)?)?|definitions(\/[^/]+)?)$/;
const WRAPPER = 'fields beside a reference';

/**
 * Moves the fields beside each reference out of swagger-parser's way, for `compare` to merge. Left to itself, it lets them
 * win, lose or vanish according to whether it has met the target before.
 */
export function setSiblingsAside(value) {
  if (!isObject(value)) return value;
  for (const [key, child] of Object.entries(value)) value[key] = setSiblingsAside(child);
  if (typeof value.$ref !== 'string' || Object.keys(value).length === 1) return value;
  return { [WRAPPER]: without(value, (key) => key === '$ref'), target: { $ref: value.$ref } };
}

/** Returns the differences that are not intended, and adds the names of the others to `intended`. */
export function compare(ourSpec, theirSpec, { isText, intended }) {
  const hasFullSchemas = /^3\.[1-9]/.test(theirSpec.openapi);
  const failures = [];
  const seen = new Map();
  const expectations = new Map();

  const remaining = new Map();
  const follow = (value) => {
    if (!isText || typeof value?.$ref !== 'string' || !value.$ref.startsWith('#/')) return value;
    if (!remaining.has(value)) {
      const keys = decodeURIComponent(value.$ref).split('/').slice(1);
      const found = keys.reduce((holder, key) => holder?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], ourSpec);
      const [target, siblings] = [follow(found), without(value, (key) => key === '$ref')];
      remaining.set(value, target && merge(siblings, target, true));
      intended.add('Cycles in JSON');
    }
    return remaining.get(value);
  };

  const merge = (siblings, target, isSchema) => {
    if (!Object.keys(siblings).length) return target;
    if (!isSchema || Object.keys(siblings).every((key) => ANNOTATION.test(key))) return { ...target, ...siblings };
    intended.add('Constraints beside a reference');
    return { ...siblings, allOf: [...(siblings.allOf ?? []), target] };
  };

  const expect = (value, path) => {
    if (!isObject(value) || !(WRAPPER in value)) return value;
    if (!expectations.has(value)) {
      const isSchema = /\/(schemas?|definitions)(\/|$)/.test(path);
      const keepsAll = (isSchema && hasFullSchemas) || /^\/paths\/[^/]+$/.test(path);
      const kept = isSchema ? ANNOTATION : /^(description$|summary$|x-)/;
      const siblings = without(value[WRAPPER], (key) => !keepsAll && !kept.test(key));
      const isWhole = Object.keys(siblings).length === Object.keys(value[WRAPPER]).length;
      intended.add(isWhole ? 'Fields beside a reference' : 'Ignored fields');
      expectations.set(value, merge(siblings, expect(value.target, path), isSchema));
    }
    return expectations.get(value);
  };

  const show = (value) => (isObject(value) ? `{${Object.keys(value)}}` : String(JSON.stringify(value))).slice(0, 80);
  const queue = [[ourSpec, theirSpec, '']];
  for (const [ourValue, theirValue, path] of queue) {
    const [ours, theirs] = [follow(ourValue), expect(theirValue, path)];
    if (ours === theirs) continue;
    if (isObject(ours) && isObject(theirs) && Array.isArray(ours) === Array.isArray(theirs)) {
      if (seen.get(ours)?.has(theirs)) continue;
      seen.set(ours, (seen.get(ours) ?? new Set()).add(theirs));
      for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)]))
        queue.push([ours[key], theirs[key], `${path}/${key.replaceAll('/', '~1')}`]);
      continue;
    }
    if (isText && theirs === undefined && HOISTED.test(path)) intended.add('Models from other files');
    else failures.push(`${path}: ours is ${show(ours)}, swagger-parser's is ${show(theirs)}`);
  }
  return failures;
}
