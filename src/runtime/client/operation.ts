import type { ApiDescriptor, Arguments, OperationDescriptor } from '../descriptors.js';
import type { Features } from './features.js';
import { mergeOptions, type Options } from './options.js';
import { prepareRequest, type Definition } from './request/request.js';
import { ApiError, readResponse, type Result } from './response/response.js';
import type { CallArguments, Failure, Outcome } from './response/results.js';
import { sendRequest, toRequest } from './request/send.js';
import { sharedOptions } from './shared-options.js';

/** Calls an operation. Imported alone, it takes a client's options as its second argument. */
export interface Operation<Parameters, Responses, Alternatives, Auth> extends Definition {
  <Accept extends string = never>(
    ...args: CallArguments<Parameters, Options<Auth> & { accept?: Accept | undefined }>
  ): Promise<Outcome<Responses, Alternatives, Accept>>;
  /** Whether an error is an error reply to this operation, which gives its body a type. */
  isError(error: unknown): error is Failure<Responses, Alternatives>;
}

export async function buildRequest(
  definition: Definition,
  parameters: Arguments | undefined,
  client: Options,
  call: Options,
): Promise<Request> {
  const prepared = await prepareRequest(definition, parameters, client, call);
  return toRequest((await prepared.adapt?.(prepared)) ?? prepared, mergeOptions(client, call));
}

export async function execute(
  definition: Definition,
  parameters: Arguments | undefined,
  client: Options,
  call: Options,
): Promise<Result> {
  const { api, descriptor, features } = definition;
  const options = mergeOptions(client, call);
  const send = async (more = call): Promise<Response> =>
    sendRequest(await buildRequest(definition, parameters, client, more), descriptor, options);
  if (features.readReply) return features.readReply(send, definition, options, call);
  const response = await send();
  const stream = response.ok ? features.readStream?.(response, descriptor, options.signal) : undefined;
  const result = await readResponse(response, descriptor, stream);
  if (api.validator) result.body = api.validator.response(descriptor, response, result.body, options.onInvalidResponse);
  return result;
}

/** An operation as a function, which uses a client's options, or else the shared ones. */
export function bind(definition: Definition, client?: Options): Definition {
  const isError = (error: unknown): boolean =>
    error instanceof ApiError && error.operationId === definition.descriptor.id;
  return Object.assign(
    (parameters?: Arguments, call: Options = {}) => execute(definition, parameters, client ?? sharedOptions, call),
    definition,
    { isError },
  );
}

export type Define<Auth> = <Parameters, Responses, Alternatives = unknown>(
  descriptor: OperationDescriptor,
  ...features: Features[]
) => Operation<Parameters, Responses, Alternatives, Auth>;

/** Returns the function that declares the operations of one API. */
export function operationsOf<Auth>(api: ApiDescriptor): Define<Auth> {
  return (descriptor, ...features) =>
    bind({ api, descriptor, features: Object.assign({}, ...features) as Features }) as never;
}
