// The view as this pack's templates, and the packs that extend it, see it.
import type { Named } from '../../view/types.js';
import type { FetchOperation, FetchTag, FetchView } from '../fetch/view.js';
import type { Narrowed } from '../fields.js';

/** The tag or the operation that a service is written for. */
export type Service = Named;

export interface RootFields {
  /** In an object, since a template would call a field that is a function. */
  claimName: { claim: (wanted: string) => string };
  services: Service[];
  serviceNames: Map<Service, string>;
  /** The service of each operation, under its id and under its member name. */
  registered: { key: string; serviceName: string | undefined }[];
  /** The operations that get a resource, and the services that have them. */
  reads: HttpOperation[];
  readServices: { className: string | undefined; fileName: string }[];
}

export interface TagFields {
  hasService: boolean;
  serviceName: string | undefined;
}

export interface OperationFields {
  /** A webhook may have none. */
  service: Service | undefined;
  serviceName: string | undefined;
  methodName: string;
  methodDoc: string;
  resourceName: string;
  usedFeatures: string[];
  takesUriFiles: boolean;
  needsArguments: boolean;
}

export type HttpOperation = FetchOperation & OperationFields;

export type HttpTag = FetchTag & TagFields;

export type HttpView = Narrowed<FetchView, { operations: HttpOperation[]; tags: HttpTag[] }> &
  RootFields & { servicePerOperation: boolean; swaggerUi: string };
