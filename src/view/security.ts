import type { SecurityScheme } from '../model/api.js';
import { isBearer } from '../model/security.js';
import { describedFields, namedFields, type ViewContext } from './context.js';
import { defineKind } from './kinds.js';
import { nameForms } from '../naming/names.js';
import type { SecuritySchemeView } from './types.js';

export function securitySchemeViews(context: ViewContext): SecuritySchemeView[] {
  const { securitySchemes } = context.api;
  const names = nameForms(securitySchemes, { written: ({ name }) => name, fallback: 'scheme', ...context.naming });
  const create = defineKind<SecurityScheme, SecuritySchemeView>(
    'securityScheme',
    {
      name: ({ name }) => name,
      ...namedFields(
        () => names,
        (scheme: SecurityScheme) => scheme,
      ),
      ...describedFields(context, ({ source }: SecurityScheme) => source),
      type: ({ type }) => type,
      scheme: ({ scheme }) => scheme,
      isApiKey: ({ type }) => type === 'apiKey',
      isBasic: ({ scheme }) => scheme === 'basic',
      isBearer,
      in: ({ location }) => location,
      parameterName: ({ parameterName }) => parameterName,
      bearerFormat: ({ bearerFormat }) => bearerFormat,
      openIdConnectUrl: ({ openIdConnectUrl }) => openIdConnectUrl,
      flows: ({ flows }) => flows,
    },
    context.extra,
  );
  return securitySchemes.map(create);
}
