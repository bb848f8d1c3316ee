import type { Operation } from '../../model/api.js';
import type { Alias, MethodDescriptor } from '../../runtime/adapters/class/call.js';
import type { CompiledApi } from '../../types/compiled.js';
import { describeOperation } from '../../contracts/descriptors.js';
import type { TemplateMethod, TemplateParameter } from './types.js';

/** An operation as the `node` and `angular` classes call it: by its method's parameters, and with none besides. */
export function describeMethod(
  method: TemplateMethod,
  operation: Operation,
  originalName: string,
  compiled: CompiledApi,
): MethodDescriptor {
  const descriptor = describeOperation(operation, originalName, compiled);
  const declared = ({ name, in: place }: TemplateParameter): string | undefined => {
    const found = descriptor.parameters?.find((parameter) => parameter.name === name && parameter.in === place);
    return found && (found.key ?? found.name);
  };
  const aliases = method.parameters.map((parameter): [string, Alias] => {
    const key = declared(parameter);
    const inQuery = parameter.in === 'query';
    // `$filter` and `filter` have one camel-cased name. It goes to one of them, and the others go by their own.
    const rivals = method.parameters.filter(({ camelCaseName }) => camelCaseName === parameter.camelCaseName);
    const owner = rivals.find(({ name, camelCaseName }) => name === camelCaseName) ?? rivals[0]!;
    return [
      owner.name === parameter.name ? parameter.camelCaseName : parameter.name,
      {
        key: key ?? (parameter.isBodyParameter ? 'body' : parameter.name),
        inBody: (key === undefined && parameter.isFormParameter) || undefined,
        fixed: inQuery || parameter.isHeaderParameter ? parameter.singleton : undefined,
        default: inQuery && parameter.cardinality === '' ? (parameter as { default?: unknown }).default : undefined,
        pattern: parameter.isPatternType && String(parameter.pattern),
      },
    ];
  });
  const bound = new Set(aliases.filter(([, { pattern }]) => !pattern).map(([, { key }]) => key));
  // A path cannot do without a parameter that is excluded from bindings, so a default may still give it.
  const parameters = descriptor.parameters?.filter(
    ({ name, key = name, in: place }) => bound.has(key) || place === 'path',
  );
  return { ...descriptor, parameters, aliases: aliases.length ? aliases : undefined };
}
