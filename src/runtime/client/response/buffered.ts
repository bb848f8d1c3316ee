// For transports that hand over a whole body in the form that they were asked for: Angular's and AngularJS's.
import type { ReplyHead } from '../../descriptors.js';
import type { Definition, ReplyOptions } from '../features.js';
import { checkDigits } from '../../values/json.js';
import { isJson, isText } from '../../values/media-types.js';
import { kindOf } from '../../values/bytes.js';
import { DeclaredReply, decode } from './declared.js';
import { hasBody, toFile, typeOf } from './response.js';

/** Without a content type, as from a test's stub, an object or a list is taken for JSON. Malformed JSON stays text. */
function parseText(text: string, type: string, { parse }: DeclaredReply): unknown {
  const holdsJson = type ? isJson(type) : /^[[{]/.test(text);
  if (!text) return !holdsJson && isText(type) ? text : undefined;
  if (!holdsJson) return text;
  try {
    return parse(text);
  } catch {
    return text;
  }
}

/** The text is gone, so any integer beyond the safe ones is taken to have lost digits. */
function checkParsed(value: unknown): void {
  const queue = new Set([value]);
  for (const next of queue) {
    if (typeof next === 'object' && next) for (const inner of Object.values(next)) queue.add(inner);
    else checkDigits(next);
  }
}

/** What the `fetch` client would give for a body. `isParsed` says that a string is the value of JSON, and not its text. */
export function readBuffered(
  given: unknown,
  head: ReplyHead,
  definition: Definition,
  options: ReplyOptions,
  isParsed = false,
): unknown {
  if (!hasBody(head.status, definition.descriptor)) return undefined;
  const reply = new DeclaredReply(definition, head, options);
  const type = typeOf(head.headers);
  if (/^(Blob|File)$/.test(kindOf(given))) return reply.finish(toFile(given as Blob, head.headers));
  if (kindOf(given) === 'ArrayBuffer') {
    const bytes = new Uint8Array(given as ArrayBuffer);
    let body: unknown;
    try {
      body = reply.fromBytes(bytes);
    } catch {
      body = decode(bytes, type);
    }
    return reply.finish(body);
  }
  if (typeof given === 'string' && !isParsed) return reply.finish(reply.fromValue(parseText(given, type, reply)));
  checkParsed(given);
  return reply.finish(reply.fromValue(given));
}
