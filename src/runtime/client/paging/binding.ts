// What is built on an operation can be bound to a client, as the operation itself is.
import type { Definition } from '../features.js';
import type { Options } from '../options.js';
import { sharedOptions } from '../shared-options.js';

export interface BoundDefinition extends Definition {
  /** The options of the client that it belongs to. */
  readonly clientOptions?: Options;
}

/** The options that lie under those of a call. */
export const baseOptionsOf = ({ clientOptions }: BoundDefinition): Options => clientOptions ?? sharedOptions;

export interface AnyClient {
  apis: object;
}

/** A parameter that the client has a default for is no longer required. */
export type WithOptional<Parameters, Keys> = [Keys & keyof Parameters] extends [never]
  ? Parameters
  : string extends Keys
    ? Parameters
    : Omit<Parameters, Keys & keyof Parameters> & Partial<Pick<Parameters, Keys & keyof Parameters>>;

const operationsByClient = /* @__PURE__ */ new WeakMap<AnyClient, Map<object, Definition>>();

/** The client's own copy of an operation. */
export function operationIn(client: AnyClient, { descriptor }: Definition): BoundDefinition {
  if (!operationsByClient.has(client)) {
    const groups = Object.values(client.apis) as Record<string, Definition>[];
    const all = groups.flatMap((group) => Object.values(group));
    operationsByClient.set(client, new Map(all.map((operation) => [operation.descriptor, operation])));
  }
  const found = operationsByClient.get(client)!.get(descriptor);
  if (!found) throw new TypeError(`${descriptor.id} is not an operation of this client.`);
  return found;
}
