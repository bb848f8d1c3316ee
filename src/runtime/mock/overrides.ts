import { toJson } from '../values/json.js';
import type { MockCall } from './call.js';
import type { MockOperation } from './data.js';

export interface OverriddenCall extends MockCall {
  /** What the mock would answer. */
  reply: () => Response;
}

/** A `Response`, data for a reply in JSON, or a function that gives one of these, or nothing for the mock's own reply. */
export type MockOverride = ((call: OverriddenCall) => unknown) | object | string | number | boolean | null;

export function matchOverrides(
  overrides: Record<string, MockOverride | undefined>,
  operations: MockOperation[],
): Map<MockOperation, MockOverride | undefined> {
  const entries = Object.entries(overrides).map(([key, override]) => {
    const operation = operations.find(({ operationId, method, path }) =>
      [operationId, `${method} ${path}`].includes(key),
    );
    if (!operation)
      throw new TypeError(
        `The override "${key}" matches no operation. Use an operationId, or a method and a path as in "GET /pets".`,
      );
    return [operation, override] as const;
  });
  return new Map(entries);
}

/** `status` is that of the operation's usual reply. */
export async function applyOverride(override: MockOverride, call: OverriddenCall, status: number): Promise<Response> {
  // A body can be read only once.
  if (override instanceof Response) return override.clone();
  const result: unknown =
    typeof override === 'function' ? await (override as (call: OverriddenCall) => unknown)(call) : override;
  if (result === undefined) return call.reply();
  if (result instanceof Response) return result;
  const headers = { 'content-type': 'application/json' };
  // The usual status may be one without a body, such as 204 or a redirect.
  const statusWithBody = status < 204 ? status : 200;
  return new Response(toJson(result), { status: statusWithBody, headers });
}
