// The parts of a multipart request, as values that a schema can judge.
import { parseExactly } from '../values/exact-json.js';
import { hasFileName, isJson, isText } from '../values/media-types.js';
import { decode } from '../client/response/declared.js';
import { splitParts, type Part } from '../client/response/multipart.js';
import { fileNameOf, toFile, typeOf, type Bytes } from '../client/response/response.js';
import { ProblemDetails } from './problem.js';
import type { RawPairs } from './styles.js';
import { Parsed, type Typing } from './typing.js';

/** A named part stays text unless it holds a string, since a list may come as one part or as several. */
function fromJson(text: string, isNamed: boolean): unknown {
  try {
    const value = parseExactly(text);
    if (!isNamed || value === null) return new Parsed(value);
    return typeof value === 'string' ? value : text;
  } catch {
    return text;
  }
}

function valueOf({ headers, bytes }: Part, typing: Typing, isNamed: boolean): unknown {
  const type = typeOf(headers);
  const disposition = headers.get('content-disposition') ?? '';
  // Browsers can send a JSON part only as a file named "blob".
  const isFile = hasFileName(disposition) && !(isJson(type) && fileNameOf(disposition) === 'blob');
  // The empty value stands for null, also in place of a file.
  if (!isFile && !bytes.length && typing.may('null')) return '';
  if (isFile || typing.isBinary) return toFile(bytes, headers);
  if (/^multipart/i.test(type) && (typing.may('array') || typing.may('object'))) {
    const inner = pairsOf(bytes, type, typing);
    return typing.may('array') ? inner.map(([, value]) => value) : Object.fromEntries(inner);
  }
  if (isJson(type)) return fromJson(decode(bytes, type), isNamed);
  if (isNamed || isText(type) || typing.may('string')) return decode(bytes, type);
  return toFile(bytes, headers);
}

function pairsOf(bytes: Bytes, mediaType: string, typing: Typing): RawPairs {
  const isList = typing.may('array') && !typing.may('object');
  return splitParts(bytes, mediaType).map((part, index) => {
    const name = part.name ?? typing.names[index] ?? `${index}`;
    const partTyping = isList ? typing.item(index) : typing.field(name);
    return [name, valueOf(part, partTyping, !isList)];
  });
}

export function readParts(bytes: Bytes, mediaType: string, typing: Typing): RawPairs {
  try {
    return pairsOf(bytes, mediaType, typing);
  } catch {
    throw new ProblemDetails(400, 'The body cannot be read.', [
      { field: 'body', message: 'It is not well-formed multipart data.' },
    ]);
  }
}
