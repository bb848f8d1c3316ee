// What `require()` gives. `import` also comes through here, since Node would search the whole bundle for its exports.
import type * as esm from './node.js' with { 'resolution-mode': 'import' };

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the build makes this file, so it has no types
const client = require('../program/client.cjs') as Pick<typeof esm, 'createClient' | 'ApiError' | 'ApiValidationError'>;

// Node finds the names that `import()` of this file offers by looking for this form in its text.
const { createClient, ApiError, ApiValidationError } = client;
module.exports = { createClient, ApiError, ApiValidationError };

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace client {
  export type ApiClient = esm.ApiClient;
  export type ApiClientOptions = esm.ApiClientOptions;
  export type ApiError<Status = number, Body = unknown> = esm.ApiError<Status, Body>;
  export type ApiValidationError = esm.ApiValidationError;
}

export = client;
