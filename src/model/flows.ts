import { asObject, asString, type JsonObject } from '../json/value.js';
import type { OAuthFlow } from './api.js';

export function readFlow(type: string, flow: JsonObject): OAuthFlow {
  return {
    type,
    authorizationUrl: asString(flow.authorizationUrl ?? flow.deviceAuthorizationUrl),
    tokenUrl: asString(flow.tokenUrl),
    refreshUrl: asString(flow.refreshUrl),
    scopes: Object.entries(asObject(flow.scopes)).map(([name, description]) => ({
      name,
      description: asString(description),
    })),
  };
}
