import { once } from '../json/lazy.js';
import { stringify } from '../json/stringify.js';
import { asString } from '../json/value.js';
import type { Api } from '../model/api.js';
import { defaultUrl } from '../model/servers.js';
import type { CompiledApi } from '../types/compiled.js';
import { buildContract } from '../contracts/contract.js';
import { describeApi } from '../contracts/descriptors.js';
import { forReleasedRuntime } from '../released/described-api.js';
import { printListing } from '../contracts/listing.js';
import { buildMockData } from '../mock-data/data.js';
import { buildMockListing } from '../mock-data/listing.js';
import { createContext, describedFields, type ViewContext, type ViewSettings } from './context.js';
import { declarationViews } from './declarations.js';
import { defineKind } from './kinds.js';
import { defineMessages } from './messages.js';
import { modelViews } from './models.js';
import { defineOperations, optionalObject } from './operations.js';
import { schemaFileViews } from './schema-files.js';
import { securitySchemeViews } from './security.js';
import { defineServer } from './servers.js';
import type { ApiView, View } from './types.js';
import { defineValues } from './values.js';

function apiView(context: ViewContext): ApiView {
  return defineKind<Api, ApiView>(
    'api',
    {
      title: ({ info }) => asString(info.title) ?? '',
      version: ({ info }) => asString(info.version) ?? '',
      summary: ({ info }) => asString(info.summary),
      ...describedFields(context, ({ source }: Api) => source),
      description: ({ info }) => asString(info.description),
      specVersion: ({ specVersion }) => specVersion,
      baseUrl: ({ servers: [first] }) => (first ? defaultUrl(first) : ''),
      info: ({ info }) => context.dereferenced.tree(info) as object,
      externalDocs: ({ source }) => optionalObject(source.externalDocs),
      descriptor: () => describeApi(forReleasedRuntime(context)),
      completeDescriptor: () => describeApi(context),
    },
    context.extra,
  )(context.api);
}

/** What a pack's templates see. It costs next to nothing until they read it. */
export function buildView(compiled: CompiledApi, settings: ViewSettings): View {
  const context = createContext(compiled, settings);
  const values = defineValues(context);
  const securitySchemes = once(() => securitySchemeViews(context));
  const { operation, tag } = defineOperations(context, defineMessages(context, values), securitySchemes);
  return defineKind<Api, View>(
    'root',
    {
      api: () => apiView(context),
      servers: ({ servers }) => servers.map(defineServer(context)),
      securitySchemes: () => securitySchemes().slice(),
      tags: () => context.names.tagOrder.map(tag),
      operations: ({ operations }) => operations.map(operation),
      webhooks: ({ webhooks }) => webhooks.map(operation),
      callbacks: ({ callbacks }) => callbacks.map(operation),
      models: () => modelViews(context, values),
      declarations: () => declarationViews(context, values),
      enums: (_, { declarations }) => declarations.filter(({ isEnum, isReference }) => isEnum && !isReference),
      targetImports: () => settings.targetTypes?.listImports() ?? [],
      contractJSON: () => stringify(buildContract(compiled)),
      mockJSON: () => stringify(buildMockData(compiled)),
      contractListing: () => printListing(buildContract(compiled)),
      mockListing: () => printListing(buildMockListing(compiled)),
      schemaFiles: () => schemaFileViews(context),
      swaggerObject: () => compiled.dereferenced.object(),
      swaggerJSON: () => compiled.dereferenced.text(),
      JSONSchemas: compiled.jsonSchemas,
    },
    settings.extra,
  )(compiled.api);
}
