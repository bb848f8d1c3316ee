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

/** Reads the parameters of a path item or an operation, and reports those that are declared twice. */
export function readParameters(context: RuleContext, owner: JsonObject, ownerPath: Path): ParameterList {
  const { spec } = context;
  const hasMisspeltList =
    context.hasProblem(ownerPath) && Object.keys(owner).some((key) => key !== 'parameters' && /^param/i.test(key));
  const list: ParameterList = { declared: [], isComplete: !hasMisspeltList && Array.isArray(owner.parameters ?? []) };
  const items = asArray(owner.parameters);
  if (!items.length) return list;
  const listPath = spec.pathOfField(ownerPath, 'parameters');
  const seen = new Map<string, JsonObject>();
  for (let index = 0; index < items.length; index++) {
    const path = [...listPath, String(index)];
    const parameter = asObject(spec.follow(items[index]));
    const name = asString(parameter.name);
    const location = asString(parameter.in);
    // Most specs have no problem at all, and need not have the path worked out.
    const hasWrongLocation = context.hasProblem([]) && context.hasProblem(spec.pathOfField(path, 'in'));
    if (name === undefined || location === undefined || hasWrongLocation) {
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

/** An operation's own parameters, after those of its path item that it does not override. */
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
  if (body && secondBody) {
    const message = `${quote(secondBody.name)} is a second body parameter, after ${quote(body.name)}.`;
    report(secondBody, message, 'Make them properties of one schema.');
  }
  if (body && field) {
    const later = declared.indexOf(body) > declared.indexOf(field) ? body : field;
    const message = `The body parameter ${quote(body.name)} and the formData parameter ${quote(field.name)} cannot be used together.`;
    report(later, message, 'A request has one body: either a schema or form fields.');
  }

  const [whole] = where('querystring');
  if (!whole) return;
  const other = declared.find((parameter) => parameter !== whole && parameter.location.startsWith('query'));
  // The official schema sees this conflict only within one list, and has then reported it already.
  const isInReportedList = ({ path }: Declared): boolean => context.hasProblem(path.slice(0, -1));
  if (!other || isInReportedList(whole) || isInReportedList(other)) return;
  report(other, `${quote(whole.name)} is the whole query string, so ${quote(other.name)} cannot be in the query too.`);
}
