import type { SecurityScheme } from './api.js';

/** Whether the scheme's credential is sent as `Authorization: Bearer`. */
export function isBearer({ type, scheme }: SecurityScheme): boolean {
  return type === 'oauth2' || type === 'openIdConnect' || scheme === 'bearer';
}
