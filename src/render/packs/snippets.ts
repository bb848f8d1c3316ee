// `types`: a small template for each kind of value, which writes its type in the target language.
import { didYouMean } from '../../diagnostics/near-miss.js';
import type { Position } from '../../diagnostics/problem.js';
import { enumerate, quote } from '../../diagnostics/wording.js';
import type { Path } from '../../json/pointer.js';
import { asObject, asString, asStrings, isObject, type Json, type JsonObject } from '../../json/value.js';
import { innerTokens, parseTemplate, type Template, type Token } from '../template.js';
import { described, objectOf, schemaOfFields, TEXT, TEXTS, type SettingsFile } from './settings-file.js';

export interface Snippet {
  template: Template;
  imports: string[];
}

/** A snippet as a user writes it. */
export type WrittenSnippet = string | { type: string; imports?: string[] };

const KINDS = 'any never null boolean integer number string binary enum array tuple map object union'.split(' ');
const ROLES = {
  reference: 'The type of a value that refers to a model.',
  cycle: 'Written around {{&baseType}} where a type would otherwise contain itself.',
  nullable: 'Written around {{&baseType}} for a value that admits null.',
  optional: 'Written around {{&baseType}} for a value that may be left out.',
};
const KEYS = [...KINDS, ...Object.keys(ROLES)];

export const SNIPPET_DOCS = {
  type: 'A small template that writes the type, such as "list[{{&items.targetType}}]".',
  imports: 'What a file that uses this type must import. Templates read it in targetImports.',
};

const SNIPPET_FIELDS = { type: described(SNIPPET_DOCS.type, TEXT), imports: described(SNIPPET_DOCS.imports, TEXTS) };

/** The schema of `types`, with the keys that `flawOfKey` accepts. */
export function schemaOfSnippets(snippet: JsonObject): JsonObject {
  const allOf = [{ title: 'Snippet', ...snippet }];
  const docs = Object.fromEntries(KINDS.map((kind) => [kind, `The type of a value of the kind "${kind}".`]));
  const properties = Object.entries({ ...docs, ...ROLES }).map(([key, description]) => [key, { description, allOf }]);
  return {
    type: 'object',
    properties: Object.fromEntries(properties) as JsonObject,
    patternProperties: { [`^(${KINDS.join('|')})/`]: { description: 'The type of this kind and format.', allOf } },
    additionalProperties: false,
  };
}

/** What `readSnippets` accepts. */
export const SNIPPETS = objectOf(
  schemaOfSnippets({ anyOf: [{ type: 'string' }, { ...schemaOfFields(SNIPPET_FIELDS), required: ['type'] }] }),
);

/** What is wrong with a key of `types`, and a hint. */
export function flawOfKey(key: string): [message: string, hint: string] | undefined {
  const [kind = '', format] = key.split('/');
  const allowed = format === undefined ? KEYS : KINDS;
  if (allowed.includes(kind)) return undefined;
  const hint =
    didYouMean(kind, KEYS) ?? `The keys are ${enumerate(KEYS, 'and')}, or a kind and a format as in "string/date".`;
  return [`${quote(kind)} is no kind of value.`, hint];
}

export function toSnippet(name: string, written: Json, standsAt?: Position): Snippet {
  const text = asString(written) ?? asString(asObject(written).type) ?? '';
  // A block scalar of YAML ends with a line break.
  const template = parseTemplate({ name, text: text.replace(/\n$/, ''), format: 'text' }, standsAt);
  return { template, imports: asStrings(asObject(written).imports) };
}

const textsIn = (tokens: Token[]): string[] =>
  tokens.flatMap((token) => (token[0] === 'text' ? [token[1]] : textsIn(innerTokens(token))));

/** The types that a declaration could hide: capitalised words without a package, such as `List` but not `java.util.List`. */
export const typesNamedBy = (snippets: Iterable<Snippet>): string[] =>
  [...snippets]
    .flatMap(({ template }) => textsIn(template.tokens))
    .flatMap((text) => text.match(/(?<![\p{L}\p{N}_.\\]|::)\p{Lu}[\p{L}\p{N}_]*/gu) ?? []);

export function readSnippets(types: Json | undefined, file: SettingsFile, path: Path): Map<string, Snippet> {
  const entries = Object.entries(asObject(types)).map(([key, written]): [string, Snippet] => {
    const flaw = flawOfKey(key);
    if (flaw) file.complain([...path, key], ...flaw);
    const isSnippet = typeof written === 'string' || (isObject(written) && 'type' in written);
    if (!isSnippet)
      file.complain(
        [...path, key],
        'A snippet is a string, or an object with "type" and "imports".',
        'Put one that starts with a bracket or a brace in quotes.',
      );
    else if (isObject(written)) file.checkFields(written, SNIPPET_FIELDS, [...path, key]);
    return [key, toSnippet(key, written, file.at(...path, key))];
  });
  return new Map(entries);
}
