// The types of a call's outcome, worked out from a map of an operation's bodies by status.
import type { ApiError, Result } from './response.js';

type Successes<Responses> = {
  [Key in keyof Responses]: `${Key & (string | number)}` extends `2${string}` ? Key : never;
}[keyof Responses];

/** The 2xx statuses, or else `default`. */
export type SuccessKey<Responses> = [Successes<Responses>] extends [never]
  ? keyof Responses & 'default'
  : Successes<Responses>;

type FailureKey<Responses> = Exclude<keyof Responses, Successes<Responses>>;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Numeric<Text> = Text extends `${infer Code extends number}` ? Code : never;
type CodesOf<Key> = Key extends `${infer First}XX` ? Numeric<`${First}${Digit}${Digit}`> : Key & number;

/** A range and `default` stand for the codes that no other key claims, so that a status narrows the body. */
type StatusOf<Key, Keys> = Key extends number
  ? Key
  : [Exclude<Keys, Key>] extends [never]
    ? number
    : Key extends 'default'
      ? Exclude<0 | CodesOf<`${Exclude<Digit, 0>}XX`>, CodesOf<Keys>>
      : Exclude<CodesOf<Key>, Keys>;

/** The headers of a reply, of which `Declared` has those that the spec describes, by their names in lower case. */
export interface DeclaredHeaders<Declared> {
  get<Name extends (keyof Declared & string) | (string & {})>(
    name: Name,
  ): Lowercase<Name> extends keyof Declared ? Declared[Lowercase<Name>] : string | null;
}

/** Under `headers`, `Alternatives` has the declared headers of each status. */
export type HeadersOf<Alternatives, Key> = Alternatives extends { headers: infer ByStatus }
  ? Key extends keyof ByStatus
    ? { headers: DeclaredHeaders<ByStatus[Key]> }
    : unknown
  : unknown;

type Results<Responses, Alternatives, Keys extends keyof Responses> = {
  [Key in Keys]: HeadersOf<Alternatives, Key> & Result<StatusOf<Key, Keys>, Responses[Key]>;
};

type Errors<Responses, Alternatives, Keys extends keyof Responses> = {
  [Key in Keys]: HeadersOf<Alternatives, Key> & ApiError<StatusOf<Key, Keys>, Responses[Key]>;
};

export type Success<Responses, Alternatives = unknown> = [SuccessKey<Responses>] extends [never]
  ? Result
  : Results<Responses, Alternatives, SuccessKey<Responses>>[SuccessKey<Responses>];

export type Failure<Responses, Alternatives = unknown> = [FailureKey<Responses>] extends [never]
  ? ApiError
  : Errors<Responses, Alternatives, FailureKey<Responses>>[FailureKey<Responses>];

/** `Alternatives` are the bodies of a success in other media types than the default one. */
export type Outcome<Responses, Alternatives, Accept> = [Accept] extends [never]
  ? Success<Responses, Alternatives>
  : Accept extends keyof Alternatives
    ? HeadersOf<Alternatives, SuccessKey<Responses>> & Result<Success<Responses>['status'], Alternatives[Accept]>
    : Success<Responses, Alternatives>;

export type NoParameters = { [name: string]: never };

/** The parameters may be left out if none of them is required. */
export type CallArguments<Parameters, Options> = NoParameters extends Parameters
  ? [parameters?: Parameters, options?: Options]
  : [parameters: Parameters, options?: Options];
