// https://spec.openapis.org/oas/v3.2.0#style-examples
import { toMediaText } from './body.js';
import type { Encoding, ParameterDescriptor, Style } from '../../descriptors.js';
import { writeUrlEncoded } from './forms.js';
import { isSet } from '../../provided.js';
import { isComposite, joinPair, percentEncode, toPairs, toText, verbatim, type Escape, type Pair } from './values.js';

/** Only what cannot stand in a cookie, or would start another. */
const escapeCookie: Escape = (text) => text.replace(/[^ -:<-~]+/g, percentEncode);

function usualEscape(place: string, style: Style): Escape {
  if (place === 'header') return verbatim;
  return style === 'cookie' ? escapeCookie : percentEncode;
}

function terminatorsIn(place: string): RegExp {
  if (place === 'path') return /[/?[\]]/g;
  if (place === 'cookie') return /;/g;
  return /[&+]/g;
}

/** Reserved characters and existing escapes stay, except for those that would end the value in that place. */
const keepReserved =
  (place: string): Escape =>
  (text) =>
    text
      .replace(/%(?![\da-f]{2})|[^\w%!$&'()*+,/:;=?@[\]]+/gi, percentEncode)
      .replace(terminatorsIn(place), percentEncode);

export const DELIMITERS: Partial<Record<Style, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

/** The names and values that a style makes of one value. `escapeName` is also for any delimiter but the comma. */
function toStyledPairs(name: string, value: unknown, encoding: Encoding, escape: Escape, escapeName: Escape): Pair[] {
  const { style = 'form', explode = style === 'form' || style === 'cookie' } = encoding;
  if (style === 'deepObject' && isComposite(value)) {
    const entries = Object.entries(value).filter(([, item]) => isSet(item));
    return entries.flatMap(([key, item]) => toStyledPairs(`${name}[${key}]`, item, encoding, escape, escapeName));
  }
  const escapeDelimiter: Escape = (delimiter) => (delimiter === ',' ? delimiter : escapeName(delimiter));
  const delimiter = escapeDelimiter(DELIMITERS[style] ?? ',');
  const { delimiters } = encoding;
  if (!delimiters || !Array.isArray(value)) return toPairs(name, value, explode, escape, escapeName, delimiter);

  // In Swagger 2.0, each level of lists in a list has a delimiter of its own.
  const join = (item: unknown, [inner, ...deeper]: string[]): string => {
    if (!Array.isArray(item) || !inner) return escape(toText(item));
    return item.map((one) => join(one, deeper)).join(escapeDelimiter(inner));
  };
  const items = value.map((item) => join(item, delimiters));
  return toPairs(name, items, explode, verbatim, escapeName, delimiter);
}

/** A parameter's value as the text of its media type. */
function toContent(value: unknown, type: string, { fields }: Encoding): unknown {
  const form = isComposite(value) ? writeUrlEncoded(value, type, fields, { writeStyled }) : undefined;
  return form?.payload ?? toMediaText(value, type);
}

/** A form is escaped already, but for a `#` in one that was given as text. */
function escapeQueryString(text: string, type = ''): string {
  return /urlencoded/i.test(type) ? text.replace(/#/g, percentEncode) : percentEncode(text);
}

const toMatrixPiece = ([key, text]: Pair): string => (text ? `;${key}=${text}` : `;${key}`);

/** The pieces of a parameter in any style or media type. */
export function writeStyled(parameter: ParameterDescriptor, given: unknown): string[] {
  const { name, in: place, type, allowReserved, explode } = parameter;
  const value = type ? toContent(given, type, parameter) : given;
  if (place === 'querystring') return [escapeQueryString(value as string, type)];

  const isNamed = place === 'query' || place === 'cookie';
  const { style = isNamed ? 'form' : 'simple' } = parameter;
  const escapeName = usualEscape(place, style);
  if (parameter.segments) return [toText(value).split('/').map(percentEncode).join('/')];
  const escape = allowReserved && escapeName === percentEncode ? keepReserved(place) : escapeName;
  const pairs = toStyledPairs(name, value, { ...parameter, style }, escape, escapeName);
  if (isNamed) return pairs.map(joinPair);
  if (style === 'matrix') return [pairs.map(toMatrixPiece).join('')];
  const showsKeys = explode && isComposite(value) && !Array.isArray(value);
  const items = pairs.map((pair) => (showsKeys ? joinPair(pair) : pair[1]));
  return [style === 'label' ? `.${items.join('.')}` : items.join()];
}
