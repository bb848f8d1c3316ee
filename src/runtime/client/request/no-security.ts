// What an API without security schemes has in place of credentials.
import type { ParameterDescriptor } from '../../descriptors.js';

/** A parameter, and its value as the pieces that are sent. */
export type Binding = [parameter: Pick<ParameterDescriptor, 'in' | 'name'>, pieces: unknown[]];

export function withCredentials<T>(
  _api: unknown,
  _operation: unknown,
  _auth: unknown,
  _ofCall: unknown,
  next: (bindings: Binding[]) => T,
): T {
  return next([]);
}
