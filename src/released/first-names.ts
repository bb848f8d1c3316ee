// A template reads the innermost field of a name. So a field that the view gains could hide one that a pack has on an
// outer item. Only the names that the view has always had do that; for any other, the pack's field wins.
const FIRST_NAMES = new Set(
  `JSONSchemas allowReserved api authorizationUrl baseUrl bearerFormat body choices constraints content contents
  contractJSON cookieParameters default defaultUrl deprecated description descriptor discriminator enum errorResponses
  example examples explode extensions externalDocs features fields fileName flows format hasDefault headerParameters
  headers identifier imports in info inputTsType inputTypeName isApiKey isBasic isBearer isForm isJson isStream isSuccess
  items key literal mediaType memberName method mockJSON model models name nullable openIdConnectUrl operationId
  operations ownOperations parameterName parameters parametersTypeName path pathParameters properties queryParameters
  readOnly refreshUrl required responses responsesTypeName schema scheme schemes scopes security securitySchemes servers
  specVersion status style successResponses summary swaggerJSON swaggerObject tags title tokenUrl tsType type typeName url
  value values variables version webhooks writeOnly`.split(/\s+/),
);

/** Whether the first views had no field of this name. */
export const isNewerViewField = (name: string): boolean => !FIRST_NAMES.has(name);
