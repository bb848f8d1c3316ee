import assert from 'node:assert/strict';

/** Each call by its name. A call passes unless it rejects. */
export type Calls = Record<string, (options: { baseUrl: string; signal: AbortSignal }) => Promise<void>>;

type IsAny<Type> = 0 extends 1 & Type ? true : false;
type IsSame<A, B> = IsAny<A> extends true ? false : [A, B] extends [B, A] ? true : false;

/** `typeOf(value).is<Type>(true)` compiles only if the value has that type, and not a wider one or `any`. */
export const typeOf = <Actual>(value: Actual) => ({
  is: <Expected>(isSame: IsSame<Actual, Expected> extends true ? true : { expected: Expected; actual: Actual }) => [
    value,
    isSame,
  ],
});

/** The error reply that a call must end in, with the type that its operation gives it. */
export async function errorReply<Reply>(
  operation: { isError(error: unknown): error is Reply },
  call: Promise<unknown>,
): Promise<Reply> {
  try {
    await call;
  } catch (error) {
    if (operation.isError(error)) return error;
    throw error;
  }
  assert.fail('The server accepted the call.');
}
