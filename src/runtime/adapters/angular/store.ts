import { HttpErrorResponse } from '@angular/common/http';
import { inject, makeEnvironmentProviders, type EnvironmentProviders } from '@angular/core';
import { Actions, createEffect, ofType, provideEffects, type FunctionalEffect } from '@ngrx/effects';
import { createAction, createFeatureSelector, createReducer, createSelector, on, provideState } from '@ngrx/store';
import type { Action, ActionCreator, ActionReducer, MemoizedSelector } from '@ngrx/store';
import {
  catchError,
  defaultIfEmpty,
  defer,
  EMPTY,
  finalize,
  map,
  mergeMap,
  of,
  switchMap,
  type Observable,
} from 'rxjs';
import type { CallArguments, Failure } from '../../client/response/results.js';
import { isRead, type Emission, type Endpoint } from './endpoint.js';
import { fromPlain, release, toPlain, type Stored } from './plain-data.js';

/** A failure as plain data. The status is 0 if there was no reply. */
export interface ApiStoreError<Body = unknown> {
  status: number;
  message: string;
  body: Body | null;
}

export interface ApiState<Data, ErrorBody = unknown> {
  /** From the last success. It stays while a new call is under way, and after a failure. */
  data: Data | null;
  loading: boolean;
  error: ApiStoreError<ErrorBody> | null;
}

/** `parameters` tell which call has ended, and `loading` whether another write is still under way. */
interface Ending<Parameters> {
  parameters?: Parameters;
  loading?: boolean;
  /** Set for a write that began before a reset. The state ignores its end. */
  outdated?: boolean;
}

type Creator<Arguments extends unknown[], Payload> = ActionCreator<string, (...args: Arguments) => Payload & Action>;

type Select<Value> = MemoizedSelector<object, Value>;

export interface OperationStore<Parameters, Data, ErrorBody> {
  /** Its key in the root state. */
  key: string;
  start: Creator<CallArguments<Parameters, never>, { parameters: Parameters }>;
  success: Creator<[{ data: Data } & Ending<Parameters>], { data: Data } & Ending<Parameters>>;
  error: Creator<
    [{ error: ApiStoreError<ErrorBody> } & Ending<Parameters>],
    { error: ApiStoreError<ErrorBody> } & Ending<Parameters>
  >;
  /** Brings back the first state, and cancels a read. */
  reset: Creator<[], object>;
  reducer: ActionReducer<ApiState<Data, ErrorBody>>;
  effect: FunctionalEffect;
  selectState: Select<ApiState<Data, ErrorBody>>;
  selectData: Select<Data | null>;
  selectLoading: Select<boolean>;
  selectError: Select<ApiStoreError<ErrorBody> | null>;
}

export type StoreOf<Of> =
  Of extends Endpoint<infer Parameters, infer Responses, unknown>
    ? OperationStore<Parameters, Stored<Emission<Of>>, Failure<Responses>['body']>
    : never;

const INITIAL: ApiState<unknown> = { data: null, loading: false, error: null };

function toStoreError(failure: unknown): ApiStoreError {
  if (!(failure instanceof HttpErrorResponse))
    return { status: 0, message: failure instanceof Error ? failure.message : String(failure), body: null };
  const { status, message } = failure;
  const error: unknown = failure.error;
  const isData = status > 0 && (status < 200 || status > 299) && !(error instanceof Blob);
  return { status, message, body: isData ? (error ?? null) : null };
}

/** The calls of one store between two resets. */
interface Calls {
  underWay: number;
  download?: unknown;
}

/** A download replaces the one before. */
function toStoreData(data: unknown, calls: Calls): unknown {
  if (!(data instanceof Blob)) return data;
  release(calls.download);
  calls.download = toPlain(data);
  return calls.download;
}

/** `injectCall` runs in an injection context, and returns the function that calls the service. */
export function createStore<Parameters, Responses, Alternatives>(
  key: string,
  { api, descriptor }: Endpoint<Parameters, Responses, Alternatives>,
  injectCall: () => (parameters: Parameters) => Observable<unknown>,
): StoreOf<Endpoint<Parameters, Responses, Alternatives>> {
  const start = createAction(`[${key}] Start`, (parameters: unknown = {}) => ({
    parameters: toPlain(parameters, Boolean(api.conversions)),
  }));
  const success = createAction(`[${key}] Success`, (payload: { data: unknown } & Ending<unknown>) => payload);
  const error = createAction(`[${key}] Error`, (payload: { error: ApiStoreError } & Ending<unknown>) => payload);
  const reset = createAction(`[${key}] Reset`);

  const reducer = createReducer(
    INITIAL,
    on(start, (state) => ({ ...state, loading: true, error: null })),
    on(success, (state, { data, loading = false, outdated }) =>
      outdated ? state : { ...state, data: data ?? null, loading },
    ),
    on(error, (state, action) =>
      action.outdated ? state : { ...state, loading: action.loading ?? false, error: action.error },
    ),
    on(reset, () => INITIAL),
  );

  const effect = createEffect(
    () => {
      const call = injectCall();
      let sinceReset: Calls = { underWay: 0 };
      const run = (parameters: unknown, calls = sinceReset): Observable<Action> => {
        const ending = (): Ending<unknown> => ({
          parameters,
          loading: calls.underWay > 1,
          ...(calls !== sinceReset && { outdated: true }),
        });
        return defer(() => {
          calls.underWay++;
          return call(fromPlain(parameters) as Parameters);
        }).pipe(
          defaultIfEmpty(null),
          map((data) => success({ data: toStoreData(data, calls), ...ending() })),
          catchError((failure: unknown) => of(error({ error: toStoreError(failure), ...ending() }))),
          finalize(() => {
            calls.underWay--;
            release(parameters);
            if (calls !== sinceReset) release(calls.download);
          }),
        );
      };
      const handle = (action: ReturnType<typeof start | typeof reset>): Observable<Action> => {
        if ('parameters' in action) return run(action.parameters);
        release(sinceReset.download);
        sinceReset = { underWay: 0 };
        return EMPTY;
      };
      // A newer read makes an older one pointless. A write may have happened already, so its outcome is always awaited.
      return inject(Actions).pipe(
        ofType(start, reset),
        isRead(descriptor.method) ? switchMap(handle) : mergeMap(handle),
      );
    },
    { functional: true },
  );

  const selectState = createFeatureSelector<ApiState<unknown>>(key);
  const select = <Name extends keyof ApiState<unknown>>(name: Name): Select<ApiState<unknown>[Name]> =>
    createSelector(selectState, (state) => state[name]);
  const selectors = {
    selectState,
    selectData: select('data'),
    selectLoading: select('loading'),
    selectError: select('error'),
  };
  return { key, start, success, error, reset, reducer, effect, ...selectors } as never;
}

export function provideStoreOf({
  key,
  reducer,
  effect,
}: {
  key: string;
  reducer: unknown;
  effect: FunctionalEffect;
}): EnvironmentProviders {
  return makeEnvironmentProviders([provideState(key, reducer as ActionReducer<unknown>), provideEffects({ effect })]);
}
