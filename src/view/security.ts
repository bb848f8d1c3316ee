import type { Requirement, SecurityScheme } from '../model/api.js';
import { isBearer } from '../model/security.js';
import { describedFields, namedFields, type ViewContext } from './context.js';
import { asViewPart, defineKind, withFields } from './kinds.js';
import { nameForms } from '../naming/names.js';
import type { FullRequirementView, ScopedSchemeView, SecuritySchemeView } from './types.js';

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

function requirementView(schemes: ScopedSchemeView[]): FullRequirementView {
  const keysIn = (place: string): ScopedSchemeView[] =>
    schemes.filter((scheme) => scheme.isApiKey && scheme.in === place);
  return asViewPart({
    schemes,
    authorization: schemes.find(({ type, isBearer }) => isBearer || type === 'http'),
    headerKeys: keysIn('header'),
    queryKeys: keysIn('query'),
    cookieKeys: keysIn('cookie'),
  });
}

export function requirementViews(requirements: Requirement[], defined: SecuritySchemeView[]): FullRequirementView[] {
  const schemesOf = (requirement: Requirement): ScopedSchemeView[] =>
    requirement.flatMap(({ name, scopes }) => {
      const scheme = defined.find((candidate) => candidate.name === name);
      return scheme ? [withFields(scheme, { scopes })] : [];
    });
  return requirements
    .map(schemesOf)
    .filter((schemes) => schemes.length > 0)
    .map(requirementView);
}
