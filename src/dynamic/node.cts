// What `require()` gives. `import` also comes through here, since Node would search the whole bundle for its exports.
import type * as esm from './node.js' with { 'resolution-mode': 'import' };

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the build makes this file, so it has no types
const client = require('../program/client.cjs') as typeof esm;

export const createClient: typeof esm.createClient = client.createClient;
export const ApiError: typeof esm.ApiError = client.ApiError;
export const ApiValidationError: typeof esm.ApiValidationError = client.ApiValidationError;

export type ApiClient = esm.ApiClient;
export type ApiClientOptions = esm.ApiClientOptions;
export type ApiError<Status = number, Body = unknown> = esm.ApiError<Status, Body>;
export type ApiValidationError = esm.ApiValidationError;
