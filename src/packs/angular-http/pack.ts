import { isRead } from '../../runtime/adapters/angular/endpoint.js';
import type { AddedFields } from '../fields.js';
import type { HttpOperation, HttpTag, HttpView, OperationFields, RootFields, TagFields } from './view.js';

/** Returns a function that gives a class a name which no exported type, and no earlier class, has. */
function nameClaimer({ models, operations }: HttpView): (wanted: string) => string {
  const taken = new Set([
    ...models.flatMap(({ typeName, inputTypeName }) => [typeName, inputTypeName]),
    ...operations.flatMap(({ parametersTypeName, responsesTypeName }) => [parametersTypeName, responsesTypeName]),
  ]);
  return (wanted) => {
    let name = wanted;
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  };
}

function swaggerUiLink({ tags, operationId, method, path }: HttpOperation, { swaggerUi }: HttpView): string {
  if (!swaggerUi) return '';
  // How Swagger UI names an operation that has no id.
  const id = operationId ?? `${method.toLowerCase()}${path}`.replace(/\W/g, '_');
  const page = swaggerUi.replace(/#.*/, '');
  const tag = tags[0]!.originalName;
  return `@see ${page}#/${encodeURIComponent(tag)}/${encodeURIComponent(id)}`;
}

export const fields: {
  root: AddedFields<HttpView, RootFields, HttpView>;
  tag: AddedFields<HttpTag, TagFields, HttpView>;
  operation: AddedFields<HttpOperation, OperationFields, HttpView>;
} = {
  root: {
    claimName: (view) => ({ claim: nameClaimer(view) }),
    services: ({ servicePerOperation, operations, tags }) => (servicePerOperation ? operations : tags),
    serviceNames: ({ services, claimName }) =>
      new Map(services.map((service) => [service, claimName.claim(`${service.typeName}Service`)])),
    registered({ operations }) {
      const serviceByKey = new Map<string, string | undefined>();
      for (const { memberName, serviceName } of operations) serviceByKey.set(memberName, serviceName);
      // The ids come second, so that an id wins over another operation's member name.
      for (const { name, serviceName } of operations) serviceByKey.set(name, serviceName);
      return [...serviceByKey].map(([key, serviceName]) => ({ key, serviceName }));
    },
    reads: ({ operations }) => operations.filter(({ method }) => isRead(method)),
    readServices({ reads, serviceNames }) {
      const services = new Set(reads.map(({ service }) => service!));
      return [...services].map((service) => ({ className: serviceNames.get(service), fileName: service.fileName }));
    },
  },
  tag: {
    hasService: (_, { servicePerOperation }) => !servicePerOperation,
    serviceName: (tag, { serviceNames }) => serviceNames.get(tag),
  },
  operation: {
    service: (operation, { servicePerOperation, tags }) =>
      servicePerOperation ? operation : tags.find(({ name }) => name === operation.tags[0]!.name),
    serviceName: ({ service }, { serviceNames }) => service && serviceNames.get(service),
    // A class cannot have a method named `constructor`, and Angular would call `ngOnDestroy` itself.
    methodName: ({ memberName }, { servicePerOperation }) =>
      servicePerOperation ? 'call' : memberName.replace(/^(constructor|ngOnDestroy)$/, '$1_'),
    methodDoc: (operation, view) => [operation.doc, swaggerUiLink(operation, view)].filter(Boolean).join('\n\n'),
    // Resources have a module of their own, so no name of the spec's is in their way.
    resourceName: ({ memberName }) => `${memberName}Resource`,
    // HttpClient has read the reply already.
    usedFeatures: ({ furtherFeatures }) => furtherFeatures.filter((name) => name !== 'readReply'),
    takesUriFiles: () => false,
    needsArguments: (operation) => operation.arguments.some(({ optional }) => !optional),
  },
};
