// Whether two owners of a file that is written once are the same item of a spec.
import { quote } from '../diagnostics/wording.js';
import type { Owner } from '../render/pack-info.js';

/** Renaming a path's variable leaves the route what it was. */
const shapeOf = (route: string): string => route.replace(/\{[^{}]*\}/g, '{}');

/** What an item is known by: its name, and its route if it is an operation. */
export function marksOf({ name, route }: Owner): string[] {
  const marks: string[] = [];
  if (name !== undefined) marks.push(`name ${name}`);
  if (route !== undefined) marks.push(`route ${shapeOf(route)}`);
  return marks;
}

export const isSameOwner = (a: Owner, b: Owner): boolean => a.name === b.name && a.route === b.route;

/** An operation may get another path or another `operationId`, and still be that operation. */
export function isRelated(a: Owner, b: Owner): boolean {
  const marks = marksOf(b);
  return marksOf(a).some((mark) => marks.includes(mark));
}

export function describeOwner({ kind, name, route }: Owner): string {
  if (name === undefined) return `the ${kind} ${route}`;
  return route === undefined ? `the ${kind} ${quote(name)}` : `the ${kind} ${quote(name)} (${route})`;
}
