// Examples as they are sent, for packs that write requests and not code.
import { stringify } from '../json/stringify.js';
import { asObject, childOf, type Json } from '../json/value.js';
import type { Content } from '../model/api.js';
import { essenceOf, isJson } from '../model/media-types.js';
import { writeStyled } from '../runtime/client/request/styles.js';
import { isComposite, percentEncode, toText } from '../runtime/client/request/values.js';
import { asViewPart } from './kinds.js';
import { partsOf } from './paths.js';
import type { ContentView, FormFieldView, OperationView, PairView } from './types.js';

/** A copy in which each half of a surrogate pair that stands alone is replaced, since it cannot be percent-encoded. */
export function wellFormed(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/\p{Surrogate}/gu, '\ufffd');
  if (Array.isArray(value)) return value.map(wellFormed);
  if (typeof value !== 'object' || !value) return value;
  return Object.fromEntries(Object.entries(value).map(wellFormed) as [string, unknown][]);
}

type PairFacts = Partial<Pick<PairView, 'required' | 'description' | 'isFile' | 'contentType'>>;

function pairView(encoded: string, { required = true, description, isFile = false, contentType }: PairFacts): PairView {
  const [name = '', value = ''] = [...new URLSearchParams(encoded)][0] ?? [];
  const [encodedName = '', encodedValue] = encoded.split(/=(.*)/s);
  return asViewPart({ name, value, encoded, encodedName, encodedValue, required, description, isFile, contentType });
}

export function exampleQueryOf({ pathQuery = '', pathParameters, queryParameters }: OperationView): PairView[] {
  const pairsOf = (query: string, facts: PairFacts): PairView[] =>
    query
      .split('&')
      .filter(Boolean)
      .map((encoded) => pairView(encoded, facts));
  const fixed = partsOf(pathQuery, pathParameters).map(({ text, variable }) => variable?.sentExample ?? text);
  const declared = queryParameters.flatMap(({ sentExample, required, description }) =>
    pairsOf(sentExample, { required, description }),
  );
  const pairs = [...pairsOf(fixed.join(''), {}), ...declared];
  return pairs.sort((a, b) => Number(b.required) - Number(a.required));
}

/** `field` is absent for a key that only the example has. */
function pairsOfField(name: string, value: unknown, field: FormFieldView | undefined, content: Content): PairView[] {
  const facts = { required: field?.required, description: field?.description };
  const pair = (text: string, more: PairFacts): PairView =>
    pairView(`${percentEncode(name)}=${percentEncode(text)}`, { ...facts, ...more });
  // An encoding may list several media types, and ranges.
  const listed = field?.contentType.split(/\s*,\s*/).find((type) => !type.includes('*'));
  if (field?.isFile) return [pair('', { isFile: true, contentType: listed ?? 'application/octet-stream' })];
  if (value === undefined || value === null) return [];

  const serialization = content.encodings.find((encoding) => encoding.name === field?.name)?.serialization;
  if (serialization)
    return writeStyled({ ...serialization, name, in: 'query' }, value).map((text) => pairView(text, facts));
  const declared = listed === 'text/plain' ? undefined : listed;
  return [value].flat().map((item) => {
    const contentType = declared ?? (isComposite(item) ? 'application/json' : undefined);
    return pair(contentType && isJson(contentType) ? stringify(item) : toText(item), { contentType });
  });
}

export function exampleFormOf(content: Content, view: ContentView): PairView[] {
  if (!view.isForm) return [];
  const example = asObject(view.example);
  const declared = new Set(view.properties.map(({ name }) => name));
  const further = Object.keys(example).filter((name) => !declared.has(name));
  const pairsOf = (name: string, field?: FormFieldView): PairView[] => {
    const value = childOf(example, name) ?? (field?.example as Json | undefined);
    return pairsOfField(wellFormed(name) as string, wellFormed(value), field, content);
  };
  return [
    ...view.formFields.flatMap((field) => pairsOf(field.name, field)),
    ...further.flatMap((name) => pairsOf(name)),
  ];
}

/** JSON leaves these three characters as they are, but many tools end a line at them. */
const indentedJson = (value: unknown): string =>
  stringify(value, 2).replace(/[\x85\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function exampleTextOf(view: ContentView): string | undefined {
  const { encodedAs, mediaType } = view;
  if (encodedAs === 'bytes' || encodedAs === 'multipart') return undefined;
  const { example } = view;
  if (encodedAs === 'json') return indentedJson(example ?? null);
  if (typeof example === 'string') return example;
  if (encodedAs === 'urlEncoded') return view.exampleForm.map(({ encoded }) => encoded).join('&');
  if (encodedAs === 'jsonLines') {
    const start = essenceOf(mediaType).endsWith('json-seq') ? '\x1e' : '';
    const items = Array.isArray(example) ? example : [view.streamItem?.example ?? example];
    return items.map((item) => `${start}${stringify(item)}\n`).join('');
  }
  return typeof example === 'object' || example === undefined ? undefined : toText(example);
}
