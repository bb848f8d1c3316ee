import type { ApiDescriptor, OperationDescriptor, ParameterDescriptor } from '../../descriptors.js';
import type { Credentials, Login } from '../options.js';
import { own, provide, type Eventually } from '../../provided.js';
import { percentEncode, writePlain } from './values.js';

/** A parameter, and its value as the pieces that are sent. */
export type Binding = [parameter: { in: ParameterDescriptor['in'] | 'auth'; name: string }, pieces: unknown[]];

/** `btoa` takes bytes, and this is the one way to UTF-8 that every environment has. */
const toBase64 = (text: string): string => btoa(unescape(encodeURIComponent(text)));

/** The credentials of the first requirement that can be met in full. One that the call gives credentials for comes first. */
export function withCredentials<T>(
  api: ApiDescriptor,
  operation: OperationDescriptor,
  auth: Credentials | undefined,
  ofCall: Credentials | undefined,
  next: (bindings: Binding[]) => T,
): Eventually<T> {
  const attempt = ([names, ...others]: string[][]): Eventually<T> => {
    if (!names) return next([]);
    const sources = names.map((name) => own(auth, name));
    if (!sources.every(Boolean)) return attempt(others);
    return provide(sources, operation, (values) => {
      if (!values.every(Boolean)) return attempt(others);
      const bind = (name: string, index: number): Binding => {
        const scheme = own(api.schemes, name)!;
        const value = values[index] as string | Login;
        const secret = typeof value === 'object' ? toBase64(`${value.username}:${value.password}`) : value;
        if ('prefix' in scheme) return [{ in: 'auth', name: 'authorization' }, [`${scheme.prefix} ${secret}`]];
        if (scheme.in !== 'cookie') return [scheme, writePlain(scheme, secret)];
        // A session cookie goes back as it came.
        return [scheme, [`${scheme.name}=${secret.replace(/;/g, percentEncode)}`]];
      };
      return next(names.map(bind));
    });
  };
  const rank = (names: string[]): number => Number(names.some((name) => own(ofCall, name)));
  const requirements = [...(operation.security ?? [])].sort((a, b) => rank(b) - rank(a));
  return attempt(requirements);
}
