// Whether two owners of a file that is written once are the same item of a spec.
import { quote } from '../diagnostics/wording.js';
import type { Owner } from '../render/pack-info.js';

/** Renaming a path's variable leaves the route what it was. */
const shapeOf = (route: string): string => route.replace(/\{[^{}]*\}/g, '{}');

/** What an item is known by: its name, and its route if it is an operation. */
function identifiersOf({ name, route }: Owner): string[] {
  const identifiers: string[] = [];
  if (name !== undefined) identifiers.push(`name ${name}`);
  if (route !== undefined) identifiers.push(`route ${shapeOf(route)}`);
  return identifiers;
}

export const isSameOwner = (a: Owner, b: Owner): boolean => a.name === b.name && a.route === b.route;

/** An operation may get another path or another `operationId`, and still be that operation. */
export function isRelated(a: Owner, b: Owner): boolean {
  const identifiers = identifiersOf(b);
  return identifiersOf(a).some((identifier) => identifiers.includes(identifier));
}

export function describeOwner({ kind, name, route }: Owner): string {
  if (name === undefined) return `the ${kind} ${route}`;
  return route === undefined ? `the ${kind} ${quote(name)}` : `the ${kind} ${quote(name)} (${route})`;
}
