import type { Operation, Parameter } from '../model/api.js';

/**
 * The keys under which a client takes an operation's parameters and form fields. A name used twice gets its location,
 * as in `query.id`.
 */
export function argumentKeys({ parameters, body }: Operation): Map<Parameter, string> {
  const all = body ? parameters.concat(body.fields) : parameters;
  const uses = new Map<string, number>();
  if (body && !body.fields.length) uses.set('body', 1);
  all.forEach(({ name }) => uses.set(name, (uses.get(name) ?? 0) + 1));
  const keys = new Map<Parameter, string>();
  all.forEach((parameter) => {
    let key = parameter.name;
    if (uses.get(key)! > 1)
      do key = `${parameter.location}.${key}`;
      while (uses.has(key));
    keys.set(parameter, key);
  });
  return keys;
}

/** The client sets these three headers itself, and OpenAPI 3 says that a parameter for one is to be ignored. */
export function isRequiredArgument({ required, location, name }: Parameter): boolean {
  return required && !(location === 'header' && /^(authorization|accept|content-type)$/i.test(name));
}
