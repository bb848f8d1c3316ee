// The example of a string.
import { FORMATS } from '../../runtime/values/formats.js';
import { countCharacters } from '../../runtime/values/sizes.js';
import type { Constraints, Type } from '../type.js';
import { mayMatch } from './pattern-matching.js';
import { otherMatches, shortMatch } from './pattern.js';

// Names and addresses are from the ranges that are reserved for documentation.
const FORMAT_EXAMPLES = new Map(
  Object.entries({
    'date-time': '2030-01-15T09:30:00Z',
    date: '2030-01-15',
    time: '09:30:00Z',
    duration: 'PT1H',
    email: 'user@example.com',
    'idn-email': 'user@example.com',
    hostname: 'example.com',
    'idn-hostname': 'example.com',
    ipv4: '192.0.2.1',
    ipv6: '2001:db8::1',
    uri: 'https://example.com/',
    url: 'https://example.com/',
    iri: 'https://example.com/',
    'uri-reference': '/path',
    'uri-template': 'https://example.com/{id}',
    uuid: '3f2b8c1e-7a45-4d09-9c6e-5b1d0e8a2f74',
    'json-pointer': '/path',
    byte: 'ZXhhbXBsZQ==',
    decimal: '1.5',
    int32: '1',
    int64: '1',
  }),
);

const LONGEST = 10_000;

/** Another string of the same format, length and kinds of character, as far as one can tell. */
function vary(text: string, variant: number): string {
  if (text.includes('@')) return text.replace('@', `${variant}@`);
  if (text.endsWith('==')) return btoa(`example${variant}`);
  // The first run of digits is a year, an hour or a part that may be anything.
  const digits = /\d{1,9}/.exec(text)?.[0];
  if (digits) {
    const raised = String(Number(digits) + variant).padStart(digits.length, '0');
    return text.replace(digits, raised.slice(-digits.length));
  }
  if (text.endsWith('/')) return text + variant;
  return text.replace(/[a-z](?=[^a-z]*$)/i, (letter) => {
    const first = letter < 'a' ? 65 : 97;
    return String.fromCharCode(first + ((letter.charCodeAt(0) - first + variant) % 26));
  });
}

export function hasLength(text: string, { minLength = 0, maxLength = Infinity }: Constraints): boolean {
  const length = countCharacters(text);
  return length >= minLength && length <= maxLength;
}

export function isValidText(text: string, constraints: Constraints): boolean {
  const { pattern } = constraints;
  return hasLength(text, constraints) && (pattern === undefined || mayMatch(pattern, text));
}

/** The example of its format, or else a short match of its pattern, or else a word. */
function plainText({ constraints, format, annotations }: Type, minLength: number, variant: number): string {
  const { pattern, maxLength } = constraints;
  const varied = (text: string): string => (variant ? vary(text, variant) : text);
  const isBase64 = annotations.get('contentEncoding') === 'base64';
  const formatted = FORMAT_EXAMPLES.get(isBase64 ? 'byte' : (format ?? ''));
  if (!formatted && pattern !== undefined) {
    const matching = shortMatch(pattern, minLength);
    if (matching !== undefined) return varied(matching);
  }
  const text = formatted ? varied(formatted) : `${variant || ''}string`;
  return text.padEnd(minLength, 'x').slice(0, Number(maxLength ?? Infinity));
}

/** Each `variant` gives another value, for a list whose items must differ. */
export function exampleString(type: Type, variant: number): string {
  const { constraints, format = '' } = type;
  const minLength = Math.min(Number(constraints.minLength ?? 0), LONGEST);
  const plain = plainText(type, minLength, variant);
  if (constraints.pattern === undefined) return plain;
  const first = variant ? plainText(type, minLength, 0) : plain;
  const isRepeat = variant > 0 && plain === first;
  if (!isRepeat && isValidText(plain, constraints)) return plain;

  const hasFormat = FORMATS.get(format) ?? (() => true);
  const maxLength = Number(constraints.maxLength ?? Infinity);
  const found = new Set(isValidText(first, constraints) ? [first] : []);
  for (const text of otherMatches(constraints.pattern, { minLength, maxLength })) {
    if (hasFormat(text) && isValidText(text, constraints)) found.add(text);
    if (found.size > variant) return text;
  }
  return [...found].at(-1) ?? plain;
}
