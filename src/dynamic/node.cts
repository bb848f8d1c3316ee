// The types of what `require()` gives. The build puts the bundled client in the place of this file's code.
import type * as esm from './node.js' with { 'resolution-mode': 'import' };

export declare const createClient: typeof esm.createClient;
export declare const ApiError: typeof esm.ApiError;
export declare const ApiValidationError: typeof esm.ApiValidationError;

export type ApiClient = esm.ApiClient;
export type ApiClientOptions = esm.ApiClientOptions;
export type ApiError<Status = number, Body = unknown> = esm.ApiError<Status, Body>;
export type ApiValidationError = esm.ApiValidationError;
