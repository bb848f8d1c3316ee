import {
  HttpBackend,
  HttpErrorResponse,
  HttpEventType,
  HttpHeaders,
  HttpResponse,
  type HttpEvent,
  type HttpRequest,
} from '@angular/common/http';
import type { Provider } from '@angular/core';
import { defer, startWith } from 'rxjs';
import { withKnownBody } from '../../client/request/foreign-bodies.js';
import { decodeText, typeOf } from '../../client/response/response.js';

type Handler = (request: Request) => Promise<Response>;

async function bodyOf(response: Response, { responseType }: HttpRequest<unknown>): Promise<unknown> {
  // In a test's DOM, `response.blob()` would have another class than the global one.
  if (responseType === 'blob')
    return new Blob([new Uint8Array(await response.arrayBuffer())], { type: typeOf(response.headers) });
  if (responseType === 'arraybuffer') return response.arrayBuffer();
  const text = decodeText(new Uint8Array(await response.arrayBuffer()), typeOf(response.headers));
  try {
    return responseType === 'json' ? JSON.parse(text || 'null') : text;
  } catch {
    return text;
  }
}

async function exchange(handler: Handler, request: HttpRequest<unknown>): Promise<HttpEvent<unknown>> {
  const { method, urlWithParams: url } = request;
  const sent = new Headers(
    request.headers.keys().map((name): [string, string] => [name, request.headers.getAll(name)!.join(', ')]),
  );
  const type = sent.get('content-type') ?? request.detectContentTypeHeader();
  if (type) sent.set('content-type', type);
  const init = await withKnownBody({ method, headers: sent, body: request.serializeBody() });
  const response = await handler(new Request(new URL(url, 'http://localhost'), init));
  const head = { url, status: response.status, headers: new HttpHeaders(response.headers) };
  const body = await bodyOf(response, request);
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- HttpClient fails with this class, which is no Error.
  if (!response.ok) throw new HttpErrorResponse({ ...head, error: body });
  return new HttpResponse({ ...head, body });
}

/** Sends all of HttpClient's requests to a function, such as a generated mock. Put it after `provideHttpClient()`. */
export function provideApiBackend(handler: Handler): Provider {
  const backend: HttpBackend = {
    handle: (request) => defer(() => exchange(handler, request)).pipe(startWith({ type: HttpEventType.Sent } as const)),
  };
  return { provide: HttpBackend, useValue: backend };
}
