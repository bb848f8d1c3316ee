import { isDeepStrictEqual } from 'node:util';
import { quote } from '../../diagnostics/wording.js';
import type { Path } from '../../json/pointer.js';
import { asArray, asObject, asString, type JsonObject } from '../../json/value.js';
import { parameterIdentity } from '../../spec/grammar.js';
import type { RuleContext } from './context.js';

interface Declared {
  name: string;
  location: string;
  identity: string;
  path: Path;
}

/** The parameters of a path item or an operation. It is incomplete if one of them could not be understood. */
export interface ParameterList {
  declared: Declared[];
  isComplete: boolean;
}

export function readParameters(context: RuleContext, owner: JsonObject, ownerPath: Path): ParameterList {
  const { spec } = context;
  const isUnclear =
    context.hasProblem(ownerPath) && Object.keys(owner).some((key) => key !== 'parameters' && /^param/i.test(key));
  const list: ParameterList = { declared: [], isComplete: !isUnclear && Array.isArray(owner.parameters ?? []) };
  const items = asArray(owner.parameters);
  if (!items.length) return list;
  const listPath = spec.pathOfField(ownerPath, 'parameters');
  const seen = new Map<string, JsonObject>();
  for (let index = 0; index < items.length; index++) {
    const path = [...listPath, String(index)];
    const parameter = asObject(spec.follow(items[index]));
    const name = asString(parameter.name);
    const location = asString(parameter.in);
    if (
      name === undefined ||
      location === undefined ||
      (context.hasProblem([]) && context.hasProblem(spec.pathOfField(path, 'in')))
    ) {
      list.isComplete = false;
      continue;
    }
    const identity = parameterIdentity(location, name);
    if (seen.has(identity)) {
      const message = `The ${location} parameter ${quote(name)} is declared twice.`;
      context.report({
        code: 'duplicate-parameter',
        path,
        atKey: true,
        message,
        hint: 'Remove or rename one of them.',
        ...(isDeepStrictEqual(parameter, seen.get(identity)) && { finding: 'identical-parameter' }),
      });
    } else list.declared.push({ name, location, identity, path });
    seen.set(identity, parameter);
  }
  return list;
}

export function combine(shared: ParameterList, own: ParameterList): ParameterList {
  const overridden = new Set(own.declared.map(({ identity }) => identity));
  const inherited = shared.declared.filter(({ identity }) => !overridden.has(identity));
  return { declared: [...inherited, ...own.declared], isComplete: shared.isComplete && own.isComplete };
}

export function checkConflicts(context: RuleContext, { declared }: ParameterList): void {
  if (declared.every(({ location }) => location === 'path' || location === 'query' || location === 'header')) return;
  const where = (location: string): Declared[] => declared.filter((parameter) => parameter.location === location);
  const report = ({ path }: Declared, message: string, hint?: string): void =>
    context.report({ code: 'conflicting-parameters', path, atKey: true, message, hint });

  const [body, secondBody] = where('body');
  const [field] = where('formData');
  if (secondBody)
    report(
      secondBody,
      `${quote(secondBody.name)} is a second body parameter, after ${quote(body!.name)}.`,
      'Make them properties of one schema.',
    );
  if (body && field) {
    const message = `The body parameter ${quote(body.name)} and the formData parameter ${quote(field.name)} cannot be used together.`;
    report(
      declared.indexOf(body) > declared.indexOf(field) ? body : field,
      message,
      'A request has one body: either a schema or form fields.',
    );
  }

  // The official schema sees such a conflict only within one list.
  const [whole] = where('querystring');
  const rival = whole && declared.find((other) => other !== whole && other.location.startsWith('query'));
  if (rival && !context.hasProblem(whole.path.slice(0, -1)) && !context.hasProblem(rival.path.slice(0, -1))) {
    report(
      rival,
      `${quote(whole.name)} is the whole query string, so ${quote(rival.name)} cannot be in the query too.`,
    );
  }
}
