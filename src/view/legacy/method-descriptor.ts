import type { Operation } from '../../model/api.js';
import type { Alias, MethodDescriptor } from '../../runtime/adapters/class/call.js';
import type { OperationDescriptor } from '../../runtime/descriptors.js';
import type { CompiledApi } from '../../types/compiled.js';
import { describeOperation } from '../../contracts/descriptors.js';
import type { TemplateMethod, TemplateParameter } from './types.js';

/** `$filter` and `filter` have one camel-cased name. It goes to one of them, and the others go by their own. */
function argumentName(parameter: TemplateParameter, all: TemplateParameter[]): string {
  const namesakes = all.filter(({ camelCaseName }) => camelCaseName === parameter.camelCaseName);
  const owner = namesakes.find(({ name, camelCaseName }) => name === camelCaseName) ?? namesakes[0];
  return owner?.name === parameter.name ? parameter.camelCaseName : parameter.name;
}

function aliasOf(parameter: TemplateParameter, descriptor: OperationDescriptor): Alias {
  const declared = descriptor.parameters?.find((one) => one.name === parameter.name && one.in === parameter.in);
  const undeclaredKey = parameter.isBodyParameter ? 'body' : parameter.name;
  const inQuery = parameter.in === 'query';
  const isRequired = parameter.cardinality === '';
  return {
    key: declared ? (declared.key ?? declared.name) : undeclaredKey,
    inBody: declared ? undefined : parameter.isFormParameter,
    fixed: inQuery || parameter.isHeaderParameter ? parameter.singleton : undefined,
    default: inQuery && isRequired ? (parameter as { default?: unknown }).default : undefined,
    pattern: parameter.isPatternType && String(parameter.pattern),
  };
}

/** An operation as the `node` and `angular` classes call it: by its method's parameters, and with none besides. */
export function describeMethod(
  method: TemplateMethod,
  operation: Operation,
  originalName: string,
  compiled: CompiledApi,
): MethodDescriptor {
  const descriptor = describeOperation(operation, originalName, compiled);
  const aliases = method.parameters.map((parameter): [string, Alias] => [
    argumentName(parameter, method.parameters),
    aliasOf(parameter, descriptor),
  ]);
  const bound = new Set(aliases.filter(([, { pattern }]) => !pattern).map(([, { key }]) => key));
  // A path cannot do without a parameter that is excluded from bindings, so a default may still give it.
  const parameters = descriptor.parameters?.filter(
    ({ name, key = name, in: place }) => bound.has(key) || place === 'path',
  );
  return { ...descriptor, parameters, aliases: aliases.length ? aliases : undefined };
}
