import { asString, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Operation, Requirement } from '../model/api.js';
import { targetOf } from '../model/routes.js';
import type { OperationDescriptor } from '../runtime/descriptors.js';
import { basicDescriptor } from '../released/basic-descriptors.js';
import { successesOf } from '../types/content-forms.js';
import { acceptHeaderOf, describeOperation } from '../contracts/descriptors.js';
import { basicFeatures, furtherFeatures } from '../contracts/features.js';
import { forReleasedRuntime } from '../released/described-api.js';
import { describedFields, mergeImports, namedFields, type ViewContext } from './context.js';
import { defineKind } from './kinds.js';
import { memoize, once } from '../json/lazy.js';
import type { MessageKinds } from './messages.js';
import { tagsOf } from '../naming/names.js';
import { nameOperationTypes } from '../naming/operation-types.js';
import { pagingOf } from '../paging/paging.js';
import { pagingView } from './paging.js';
import { isReadOnlyOperation } from '../paging/only-reads.js';
import { segmentViews } from './paths.js';
import { requirementViews } from './security.js';
import { exampleQueryOf } from './sent-examples.js';
import { defineServer } from './servers.js';
import type { OperationView, ParameterView, SecuritySchemeView, TagLink, TagView } from './types.js';

export const optionalObject = (value: Json | undefined): object | undefined => (isObject(value) ? value : undefined);

export interface OperationKinds {
  operation: (operation: Operation) => OperationView;
  tag: (name: string) => TagView;
}

export function defineOperations(
  context: ViewContext,
  messages: MessageKinds,
  securitySchemes: () => SecuritySchemeView[],
): OperationKinds {
  const { api, names, extra } = context;
  const server = defineServer(context);
  const incoming = new Set([...api.webhooks, ...api.callbacks]);
  const request = memoize(messages.request);
  const tagNames = {
    name: (name: string) => names.tags.name(name),
    originalName: (name: string) => name,
    ...namedFields(
      () => names.tags,
      (name: string) => name,
    ),
  };
  const tagLink = memoize(defineKind<string, TagLink>('link', tagNames, extra));
  const parametersIn =
    (place: string) =>
    (_: Operation, self: OperationView): ParameterView[] =>
      self.parameters.filter((parameter) => parameter.in.startsWith(place));

  const securityOf = ({ security }: Operation): Requirement[] => security ?? api.security ?? [];

  const ownTypes = nameOperationTypes(api, names, (items, wanted) => context.typescript().claim(items, wanted));

  const operation: OperationKinds['operation'] = memoize(
    defineKind<Operation, OperationView>(
      'operation',
      {
        name: (item, self) => api.chosenNames.operations.get(item) ?? item.id ?? self.memberName,
        originalName: (item) => names.originalName(item),
        operationId: ({ id }) => id,
        ...namedFields(
          () => names.operations,
          (item: Operation) => item,
        ),
        method: ({ method }) => method,
        path: ({ path }) => path,
        route: ({ route }) => route,
        urlPath: (item) => targetOf(item).path,
        pathSegments: (_, { urlPath, pathParameters }) => segmentViews(urlPath, pathParameters),
        pathQuery: (item) => targetOf(item).query.join('&') || undefined,
        summary: ({ summary }) => summary,
        ...describedFields(context, ({ source }: Operation) => source),
        description: ({ description }) => description,
        deprecated: ({ deprecated }) => deprecated,
        externalDocs: ({ source }) => optionalObject(source.externalDocs),
        tags: (item) => tagsOf(item).map(tagLink),
        servers: ({ servers }) => (servers ?? api.servers).map(server),
        security: (item) => securityOf(item).map((schemes) => ({ schemes })),
        requirements: (item) => requirementViews(securityOf(item), securitySchemes()),
        allowsAnonymous: (item) => !securityOf(item).length || securityOf(item).some((schemes) => !schemes.length),
        parameters: (item) => request(item).parameters,
        pathParameters: parametersIn('path'),
        queryParameters: parametersIn('query'),
        headerParameters: parametersIn('header'),
        cookieParameters: parametersIn('cookie'),
        exampleQuery: (_, self) => exampleQueryOf(self),
        body: (item) => request(item).body,
        responses: (item) => item.responses.map((response) => messages.response({ response, operation: item })),
        successResponses: (item, { responses }) =>
          successesOf(item).map((response) => responses[item.responses.indexOf(response)]!),
        errorResponses: (_, { responses }) => responses.filter(({ isSuccess }) => !isSuccess),
        acceptHeader: (item) => acceptHeaderOf(successesOf(item)),
        onlyReads: isReadOnlyOperation,
        paging(item) {
          const paging = incoming.has(item) ? undefined : pagingOf(item, context);
          return paging && pagingView(paging);
        },
        callbacks: ({ callbacks }) => callbacks.map(operation),
        parametersTypeName: ownTypes.parameters,
        responsesTypeName: ownTypes.responses,
        bodyTypeName: ownTypes.body,
        receivedBody: (item) => (incoming.has(item) ? messages.receivedBody(item) : undefined),
        features: (item, self) => basicFeatures(item, self.completeDescriptor as OperationDescriptor),
        furtherFeatures: (_, self) => furtherFeatures(self.completeDescriptor as OperationDescriptor, self.features),
        descriptor: (_, self) => basicDescriptor(self.fullDescriptor as OperationDescriptor),
        fullDescriptor: (item, self) => describeOperation(item, self.originalName, forReleasedRuntime(context)),
        completeDescriptor: (item, self) => describeOperation(item, self.originalName, context),
        dependencies(_, { parameters, body, responses }) {
          const typed = [
            ...parameters,
            ...(body?.fields ?? []),
            ...(body?.contents ?? []),
            ...responses.flatMap(({ contents }) => contents),
          ];
          return [...new Set(typed.flatMap(({ dependencies }) => dependencies))];
        },
        imports(_, { parameters, body, responses }) {
          const typed = [...parameters, ...(body?.contents ?? []), ...responses.flatMap(({ contents }) => contents)];
          return mergeImports(typed.flatMap(({ imports }) => imports));
        },
      },
      extra,
    ),
  );

  const operationsByTag = once(() => {
    const byTag = new Map<string, Operation[]>(names.tagOrder.map((name) => [name, []]));
    for (const item of api.operations) {
      for (const name of tagsOf(item)) byTag.get(name)!.push(item);
    }
    return byTag;
  });
  const operationsOf = (tagName: string): Operation[] => operationsByTag().get(tagName)!;
  const declared = new Map(api.tags.map(({ name, source }) => [name, source]));
  const written = (name: string): JsonObject => declared.get(name) ?? {};

  const tag = defineKind<string, TagView>(
    'tag',
    {
      ...tagNames,
      summary: (name) => asString(written(name).summary),
      ...describedFields(context, written),
      externalDocs: (name) => optionalObject(written(name).externalDocs),
      operations: (name) => operationsOf(name).map(operation),
      ownOperations: (name) =>
        operationsOf(name)
          .filter((item) => tagsOf(item)[0] === name)
          .map(operation),
      dependencies: (_, { operations }) => [...new Set(operations.flatMap(({ dependencies }) => dependencies))],
      imports: (_, { operations }) => mergeImports(operations.flatMap(({ imports }) => imports)),
    },
    extra,
  );

  return { operation, tag };
}
