import { stringLiteral } from '../typescript/syntax.js';

/** A key in an object or a type, in quotes unless it is an identifier. */
export const memberKey = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : stringLiteral(name));

/** A status as a key: `200` stays a number, and `4XX` gets quotes. */
export const statusKey = (status: string): string => (/^\d+$/.test(status) ? status : memberKey(status));

/** JSON as generated code reads it, where every integer is a number. */
export const jsonText = (value: unknown): string =>
  JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? Number(item) : item));

/** A bigint as an expression, since a target before ES2020 has no literal for one. */
export const bigintExpression = (value: bigint): string => `BigInt('${value}')`;
