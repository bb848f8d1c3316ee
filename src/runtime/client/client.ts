import type { Arguments } from '../descriptors.js';
import { bind, buildRequest, execute, type Operation } from './operation.js';
import type { Options } from './options.js';
import { writeBody } from './request/body-choice.js';
import type { Definition } from './request/request.js';
import { readReply } from './response/reply.js';
import type { Result } from './response/response.js';

export type Groups = Record<string, Record<string, Definition>>;

/** An operation by its id or name, or by its path and method, with its arguments and options. */
export type Call<Auth> = ({ operationId: string } | { path: string; method: string }) & {
  parameters?: object | undefined;
} & Options<Auth>;

type Optional<Parameters, Keys> = Omit<Parameters, Keys & keyof Parameters> &
  Partial<Pick<Parameters, Keys & keyof Parameters>>;

/** A parameter that the client has a default for is no longer required. */
export type WithDefaults<Apis, Keys> = [Keys] extends [never]
  ? Apis
  : string extends Keys
    ? Apis
    : {
        [Group in keyof Apis]: {
          [Name in keyof Apis[Group]]: Apis[Group][Name] extends Operation<
            infer Parameters,
            infer Responses,
            infer Alternatives,
            infer Auth
          >
            ? Operation<Optional<Parameters, Keys>, Responses, Alternatives, Auth>
            : never;
        };
      };

export interface Client<Apis, Auth> {
  /** The operations, by tag. */
  apis: Apis;
  /** Calls an operation that is chosen at run time. */
  execute(call: Call<Auth>, options?: Options<Auth>): Promise<Result>;
  /** Builds the request of a call without sending it. Middleware is not applied. */
  buildRequest(call: Call<Auth>, options?: Options<Auth>): Promise<Request>;
}

const mapValues = <From, To>(record: Record<string, From>, map: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));

function findById(groups: Groups, operationId: string): Definition | undefined {
  const all = Object.values(groups).flatMap((group) => Object.entries(group));
  const found =
    all.find(([, { descriptor }]) => descriptor.id === operationId) ?? all.find(([name]) => name === operationId);
  return found?.[1];
}

function findByRoute(groups: Groups, method: string | undefined, path: string | undefined): Definition | undefined {
  const all = Object.values(groups).flatMap((group) => Object.values(group));
  return all.find(
    ({ descriptor }) => descriptor.path === path && descriptor.method.toUpperCase() === method?.toUpperCase(),
  );
}

function find(groups: Groups, call: Call<unknown>): Definition {
  const { operationId, path, method } = call as Partial<Record<'operationId' | 'path' | 'method', string>>;
  const found = operationId ? findById(groups, operationId) : findByRoute(groups, method, path);
  if (found) return found;
  const wanted = operationId ?? `${method} ${path}`;
  throw new TypeError(`There is no operation ${wanted}.`);
}

/** Whatever the client does not know as an option would be passed on to `fetch`. */
const optionsInCall = (call: object): object =>
  Object.fromEntries(Object.entries(call).filter(([name]) => !/^(operationId|path|method|parameters)$/.test(name)));

/** A whole client is large anyway, so each of its operations copes with media types that the spec does not declare. */
const complete = ({ api, descriptor, features }: Definition): Definition => ({
  api,
  descriptor,
  features: { readReply, writeBody, ...features },
});

export function bindClient<Apis, Auth>(groups: Groups, options: Options<Auth>): Client<Apis, Auth> {
  const client = options as Options;
  // Paging and query keys need the options. They hold credentials, so they are not listed.
  const bound = (definition: Definition): Definition =>
    Object.defineProperty(bind(complete(definition), client), 'clientOptions', { value: client });
  const dynamic =
    <T>(action: (...args: Parameters<typeof execute>) => Promise<T>) =>
    async (call: Call<Auth>, more?: Options<Auth>): Promise<T> => {
      const definition = complete(find(groups, call));
      const callOptions = { ...optionsInCall(call), ...more } as Options;
      return action(definition, call.parameters as Arguments | undefined, client, callOptions);
    };
  return {
    apis: mapValues(groups, (group) => mapValues(group, bound)) as Apis,
    execute: dynamic(execute),
    buildRequest: dynamic(buildRequest),
  };
}
