// The types of the factories, and of the options that they give. They fit those of every adapter.
import type { Options } from '../../client/options.js';
import type { AnyClient, WithOptional } from '../../client/paging/binding.js';
import type { Position } from '../../client/paging/positions.js';
import type { CallArguments, Failure, NoParameters, Outcome, Success } from '../../client/response/results.js';
import type { Key } from './keys.js';
import type { DataTag, InfiniteData, SkipToken } from './library.js';
import type { MaybeRefs } from './reactive.js';

/** Query refuses `undefined` as data. */
type OrNull<Body> = Body extends undefined ? null : Body;

type Collected<Body> = Body extends AsyncIterable<infer Item> ? Item[] : OrNull<Body>;

type BodyOf<Reply> = Reply extends { body: infer Body } ? Body : never;

type QueryData<Responses, Alternatives, Accept> = Collected<BodyOf<Outcome<Responses, Alternatives, Accept>>>;

type PageData<Responses> = OrNull<BodyOf<Success<Responses>>>;

/** An error reply, or a failure without one, such as that of the network. A test of `status` tells them apart. */
export type QueryError<Responses, Alternatives> =
  Failure<Responses, Alternatives> | (Error & { status?: undefined; body?: undefined });

/** Where a page is. */
export interface PageParam extends Position {
  /** The paging headers of the reply, once it is there. A page's data is the body alone. */
  headers?: Record<string, string>;
  /** Where the pages around it are, once it is there, and `null` where the list ends. */
  next?: PageParam | null;
  previous?: PageParam | null;
  /** The page that it was reached from, and whether that one comes after it. */
  neighbour?: PageParam;
  isBackwards?: boolean;
  /** The marks of the pages before it, by which a circle is noticed. */
  trail?: string[];
}

export interface QueryContext {
  signal: AbortSignal;
  client?: { setQueryData(key: Key, data: unknown): unknown; getQueryData?(key: Key): unknown };
}

/** These are never set. Hooks infer the type of `error` from them, and from the second if the first is overridden. */
interface ErrorHints<Thrown> {
  retry?: (failureCount: number, error: Thrown) => boolean;
  retryDelay?: (failureCount: number, error: Thrown) => number;
}

export interface QueryOptions<Data, Thrown, Skip = never> extends ErrorHints<Thrown> {
  queryKey: DataTag<Key, Data, Thrown>;
  queryFn: ((context: QueryContext) => Promise<Data>) | Skip;
}

export interface InfiniteOptions<Data, Thrown, Skip = never> extends ErrorHints<Thrown> {
  queryKey: DataTag<Key, InfiniteData<Data, PageParam>, Thrown>;
  queryFn: ((context: QueryContext & { pageParam: PageParam }) => Promise<Data>) | Skip;
  initialPageParam: PageParam;
  getNextPageParam: (last: Data, pages: Data[], lastParam: PageParam, params: PageParam[]) => PageParam | undefined;
  getPreviousPageParam: (
    first: Data,
    pages: Data[],
    firstParam: PageParam,
    params: PageParam[],
  ) => PageParam | undefined;
}

export interface MutationOptions<Data, Thrown, Variables> extends ErrorHints<Thrown> {
  mutationKey: Key;
  mutationFn: (parameters: Variables) => Promise<Data>;
}

type Accepting<Auth, Accept> = Options<Auth> & { accept?: Accept | undefined };

type PageOptions<Auth> = Omit<Options<Auth>, 'accept'>;

/** Any of the parameters, and any of the fields of one that is an object. */
type SomeOf<Parameters> = { [Name in keyof Parameters]?: Parameters[Name] | Partial<Parameters[Name]> | undefined };

export interface Bindable<Kind = string> {
  /** Never set. It keeps one kind of factory from passing for another. */
  readonly kind?: Kind;
  /** The same with a client's options. */
  for(client: AnyClient): this;
}

export interface QueryFactory<Parameters, Responses, Alternatives, Auth> extends Bindable<'query'> {
  <Accept extends string = never>(
    ...args: CallArguments<MaybeRefs<Parameters>, Accepting<Auth, Accept>>
  ): QueryOptions<QueryData<Responses, Alternatives, Accept>, QueryError<Responses, Alternatives>>;
  <Accept extends string = never>(
    parameters: MaybeRefs<Parameters | SkipToken>,
    options?: Accepting<Auth, Accept>,
  ): QueryOptions<QueryData<Responses, Alternatives, Accept>, QueryError<Responses, Alternatives>, SkipToken>;
}

export interface QueryKeyFactory<Parameters, Responses, Alternatives, Auth> extends Bindable<'key'> {
  <Accept extends string = never>(
    parameters?: MaybeRefs<SomeOf<Parameters>>,
    options?: Accepting<Auth, Accept>,
  ): DataTag<Key, QueryData<Responses, Alternatives, Accept>, QueryError<Responses, Alternatives>>;
}

export interface InfiniteFactory<Parameters, Responses, Alternatives, Auth> extends Bindable<'infinite'> {
  (
    ...args: CallArguments<MaybeRefs<Parameters>, PageOptions<Auth>>
  ): InfiniteOptions<PageData<Responses>, QueryError<Responses, Alternatives>>;
  (
    parameters: MaybeRefs<Parameters | SkipToken>,
    options?: PageOptions<Auth>,
  ): InfiniteOptions<PageData<Responses>, QueryError<Responses, Alternatives>, SkipToken>;
}

export interface InfiniteKeyFactory<Parameters, Responses, Alternatives, Auth> extends Bindable<'key'> {
  (
    parameters?: MaybeRefs<SomeOf<Parameters>>,
    options?: PageOptions<Auth>,
  ): DataTag<Key, InfiniteData<PageData<Responses>, PageParam>, QueryError<Responses, Alternatives>>;
}

export interface MutationFactory<Parameters, Responses, Alternatives, Auth> extends Bindable<'mutation'> {
  <Accept extends string = never>(
    options?: Accepting<Auth, Accept>,
  ): MutationOptions<
    OrNull<BodyOf<Outcome<Responses, Alternatives, Accept>>>,
    QueryError<Responses, Alternatives>,
    NoParameters extends Parameters ? MaybeRefs<Parameters> | void : MaybeRefs<Parameters>
  >;
}

type WithDefaults<Factory, Keys> =
  Factory extends QueryFactory<infer Parameters, infer Responses, infer Alternatives, infer Auth>
    ? QueryFactory<WithOptional<Parameters, Keys>, Responses, Alternatives, Auth>
    : Factory extends InfiniteFactory<infer Parameters, infer Responses, infer Alternatives, infer Auth>
      ? InfiniteFactory<WithOptional<Parameters, Keys>, Responses, Alternatives, Auth>
      : Factory extends MutationFactory<infer Parameters, infer Responses, infer Alternatives, infer Auth>
        ? MutationFactory<WithOptional<Parameters, Keys>, Responses, Alternatives, Auth>
        : Factory;

/** `Keys` names the parameters that the client has defaults for. */
export type BoundFactories<Factories, Keys> = [Keys] extends [never]
  ? Factories
  : { [Name in keyof Factories]: WithDefaults<Factories[Name], Keys> };
