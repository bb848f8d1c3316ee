// The edits that put a tolerated form into its version's own spelling.
import { asObject, asString, asStrings, filterKeys, isObject, type Json, type JsonObject } from '../../json/value.js';
import { keysOf, ownerPathOf, removalOf, type Edit, type ProblemInContext } from '../problem-in-context.js';

const STYLES = new Map<Json | undefined, JsonObject>([
  ['csv', { explode: false }],
  ['ssv', { style: 'spaceDelimited', explode: false }],
  ['pipes', { style: 'pipeDelimited', explode: false }],
]);

export const ignore = (problem: ProblemInContext): Edit[] =>
  keysOf(problem).map((key) => removalOf([...ownerPathOf(problem), key]));

/** Puts `{}` where an object belongs that means something when it is empty, and removes any other value. */
export function emptyOrRemove({ path, key, kind, wanted }: ProblemInContext): Edit[] {
  const canBeEmpty = key === 'scopes' || kind !== 'plain';
  if (wanted?.includes('object') && canBeEmpty && kind !== 'discriminator') return [{ path, change: () => ({}) }];
  return [removalOf(path)];
}

export const replaceWith =
  (make: (value: Json) => Json) =>
  ({ path }: ProblemInContext): Edit[] => [{ path, change: make }];

/** Takes the reported fields out of their object, and adds what `make` gives for them. */
export const rewriteFields =
  (make: (taken: JsonObject, rest: JsonObject) => JsonObject) =>
  (problem: ProblemInContext): Edit[] => {
    const change = (owner: Json): Json => {
      const isTaken = (key: string): boolean => keysOf(problem).includes(key);
      const rest = filterKeys(asObject(owner), (key) => !isTaken(key));
      return { ...rest, ...make(filterKeys(asObject(owner), isTaken), rest) };
    };
    return [{ path: ownerPathOf(problem), change }];
  };

/** Moves keywords into `schema`, whose own keywords win. They are dropped if it is a reference, or if there is `content`. */
export const intoSchema = rewriteFields(({ collectionFormat, ...keywords }, { schema = {}, content }) => {
  const fields = { ...STYLES.get(collectionFormat) };
  if (content === undefined && isObject(schema) && !('$ref' in schema)) fields.schema = { ...keywords, ...schema };
  return fields;
});

export const intoContent = rewriteFields(({ schema, example }, { content }): JsonObject => {
  if (content !== undefined || schema === undefined) return {};
  const mediaType: JsonObject = { schema };
  if (example !== undefined) mediaType.example = example;
  return { content: { 'application/json': mediaType } };
});

export const intoServers = rewriteFields(({ host, basePath, schemes }, { servers }): JsonObject => {
  if (servers !== undefined) return {};
  const name = asString(host);
  const path = asString(basePath) ?? '';
  if (!name) return path ? { servers: [{ url: path }] } : {};
  const listed = asStrings(schemes);
  const protocols = listed.length ? listed : ['https'];
  return { servers: protocols.map((scheme) => ({ url: `${scheme}://${name}${path}` })) };
});

/** A Swagger 2.0 host that is a whole URL, or a base path without its slash. */
export function splitHost({ path }: ProblemInContext): Edit[] {
  const change = (written: Json): Json => {
    const { host, basePath, ...rest } = asObject(written);
    const [, scheme, name, inHost = ''] = /^(?:(https?):\/\/)?([^/]*)(.*)$/s.exec(asString(host) ?? '')!;
    const pieces = [inHost, asString(basePath) ?? ''].map((piece) => piece.replace(/^\/|\/$/g, ''));
    const root: JsonObject = scheme ? { schemes: [scheme], ...rest } : rest;
    if (name) root.host = name;
    root.basePath = `/${pieces.filter(Boolean).join('/')}`;
    return root;
  };
  return [{ path: path.slice(0, -1), change }];
}

/** Turns `properties: { id: { required: true } }` into `required: [id]`. */
export function intoRequiredList({ path, value }: ProblemInContext): Edit[] {
  const [section, name] = path.slice(-3, -1);
  if (value !== true || section !== 'properties') return [removalOf(path)];
  const change = (written: Json): Json => {
    const schema = asObject(written);
    const required = new Set([...asStrings(schema.required), name!]);
    return { ...schema, required: [...required] };
  };
  return [removalOf(path), { path: path.slice(0, -3), change }];
}

/** The value that a scalar of the wrong type spells, if it spells one. */
export function convertedScalar({ value, wanted = [] }: ProblemInContext): Json | undefined {
  if (typeof value === 'object' || value === undefined) return undefined;
  if (typeof value !== 'string') return wanted.includes('string') ? String(value) : undefined;
  if (wanted.includes('boolean') && /^(true|false)$/.test(value)) return value === 'true';
  if (wanted.includes('number') && /^-?\d{1,15}(\.\d+)?$/.test(value)) return Number(value);
  if (wanted.includes('integer') && /^\d{1,15}$/.test(value)) return Number(value);
  return undefined;
}
