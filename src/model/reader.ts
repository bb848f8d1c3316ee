import type { JsonObject } from '../json/value.js';
import type { Api, Operation, SecurityScheme, Server } from './api.js';

/** The parts of the model that Swagger 2.0 and OpenAPI 3 write differently. */
export interface VersionReader {
  root: Pick<Api, 'dialect' | 'servers' | 'swagger2'>;
  servers(operation: JsonObject, item: JsonObject): Server[] | undefined;
  /** `inherited` and `own` are the parameters of the path and the operation, with references followed. */
  request(
    operation: JsonObject,
    inherited: JsonObject[],
    own: JsonObject[],
  ): Pick<Operation, 'parameters' | 'body' | 'swagger2'>;
  response(response: JsonObject, operation: JsonObject): Pick<Operation['responses'][number], 'headers' | 'contents'>;
  securityScheme(scheme: JsonObject): Pick<SecurityScheme, 'flows'> & { type: unknown; scheme: string | undefined };
}
