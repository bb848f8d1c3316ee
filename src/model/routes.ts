import type { Operation } from './api.js';

/** What an operation adds to its server's URL, with variables in braces. */
export interface Target {
  path: string;
  /** The pairs of a query that the path itself has, such as `action=list`. */
  query: string[];
}

/**
 * Some specs write `/items?tag={tag}` or `/#Action=List`. A fragment only tells two paths apart, and query parameters
 * add themselves, so both are dropped.
 */
export function targetOf({ path: written, route, parameters }: Operation): Target {
  if (route === written && !/[?#]/.test(route)) return { path: route, query: [] };
  const [path = '', ...pairs] = route.replace(/#.*/s, '').split(/[?&]/);
  const isPathVariable = (variable: string): boolean =>
    parameters.some(({ location, name }) => location === 'path' && `{${name}}` === variable);
  const query = pairs.filter((pair) => {
    const variables = pair.match(/\{.*?\}/g) ?? [];
    return pair !== '' && variables.every(isPathVariable);
  });
  return { path, query };
}
