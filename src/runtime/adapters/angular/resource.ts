// Resources need Angular 20. An older compiler may still see this file, and must find no fault in it.
/* eslint-disable @typescript-eslint/ban-ts-comment */
import { assertInInjectionContext, inject, Injector, type ProviderToken } from '@angular/core';
// @ts-ignore
import type { ResourceRef } from '@angular/core';
// @ts-ignore
import { rxResource } from '@angular/core/rxjs-interop';
import { defaultIfEmpty, type Observable } from 'rxjs';
import type { Emission } from './endpoint.js';

export type ResourceOf<Of, Accept = never> = ResourceRef<Emission<Of, 'body', Accept> | undefined>;

export type ResourceOptions<CallOptions> = Omit<CallOptions, 'observe'> & {
  /** Needed outside an injection context. The resource ends with it. */
  injector?: Injector | undefined;
};

/** Calls a service again whenever a signal that `parameters` reads has changed, and rests while they are `undefined`. */
export function createResource<Service, Parameters, Value>(
  token: ProviderToken<Service>,
  call: (service: Service, parameters: Parameters) => Observable<Value>,
  parameters: () => Parameters | undefined,
  given: Injector | undefined,
): ResourceRef<Value | undefined> {
  if (!given) assertInInjectionContext(createResource);
  const injector = given ?? inject(Injector);
  const service = injector.get(token);
  // A stream may end without an item, which a resource would take for a failure.
  const stream = ({ params }: { params: Parameters }): Observable<unknown> =>
    call(service, params).pipe(defaultIfEmpty(undefined));
  return rxResource<Value, Parameters>({ params: parameters, stream, injector } as never);
}
