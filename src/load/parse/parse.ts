import {
  error,
  Halt,
  messageOf,
  warning,
  wholeFile,
  type Problem,
  type SourceText,
} from '../../diagnostics/problem.js';
import { stringify } from '../../json/stringify.js';
import { decode, withUnixLineEnds } from '../read/decode.js';
import type { Limits } from '../limits.js';
import { parseJson } from './parse-json.js';
import { parseYaml } from './parse-yaml.js';
import type { Source } from '../../spec/source.js';

export interface Content {
  name: string;
  url: string;
  content: Uint8Array | string;
  /** The user's `encoding`, and the charset that a server gave. */
  encodings?: (string | undefined)[];
}

function foreignContent(source: Source): Problem | undefined {
  const start = source.text.slice(0, 2000).trimStart();
  const complain = (message: string, hint?: string): Problem => error('not-a-spec', { source }, message, hint);
  if (start.includes('\0')) {
    const hint = 'Unpack it if it is compressed, or save it as UTF-8.';
    return error('not-a-spec', wholeFile(source.name), 'The file is binary data, not YAML or JSON text.', hint);
  }
  if (/^<(!doctype html|!--|html|head|body|meta|script|title|form|div|h1)/i.test(start)) {
    const hint =
      'It may be a login, error or documentation page. Use the address of the spec itself, with credentials if needed.';
    return complain('This is an HTML page, not a spec.', hint);
  }
  if (/^<[?a-z]/i.test(start)) return complain('This is XML or HTML, not a spec in YAML or JSON.');
  if (start.startsWith('```'))
    return complain('The spec is inside a Markdown code fence.', 'Remove the lines with ```.');
  if (start.startsWith('version https://git-lfs'))
    return complain('This is a Git LFS pointer, not a spec.', 'Run "git lfs pull".');
  return undefined;
}

function parseInto(source: Source, limits: Limits): void {
  const foreign = foreignContent(source);
  if (foreign) return void source.problems.push(foreign);

  source.format = /^\s*([{[]|\/\/ |\/\*\s)/.test(source.text) ? 'json' : 'yaml';
  let parsed = source.format === 'json' ? parseJson(source, limits) : parseYaml(source, limits);
  // YAML may start with a bracket too, but YAML would read a slip in real JSON as something else.
  const startsLikeJson = /^([\s{[]*"|\s*\/)/.test(source.text);
  const isMeantAsJson = startsLikeJson && /\.json$/i.test(source.name);
  if (parsed.value === undefined && source.format === 'json' && !isMeantAsJson) {
    const asYaml = parseYaml(source, limits);
    if (asYaml.value !== undefined || !startsLikeJson) {
      parsed = asYaml;
      source.format = 'yaml';
    }
  }
  source.value = parsed.value;
  source.problems = source.problems.concat(parsed.problems);
  if (parsed.value === undefined && !parsed.problems.length) {
    source.problems.push(error('not-a-spec', { source }, 'The file is empty.'));
  }
}

export function guessedEncoding(source: SourceText): Problem {
  const at = { source, offset: source.text.search(/[^\0-\x7f]/) };
  const hint = 'If this character looks wrong, save the file as UTF-8, or set the option "encoding" (--encoding).';
  return warning('guessed-encoding', at, 'The file is not UTF-8, and was read as Windows-1252.', hint);
}

/** Decodes a file without parsing it; its value is its text. */
export function readAsText({ name, url, content, encodings = [] }: Content): Source {
  const { text: decoded, guessed } =
    typeof content === 'string' ? { text: content, guessed: false } : decode(content, ...encodings);
  const text = withUnixLineEnds(decoded.replace(/^\ufeff+/, ''));
  const source: Source = { name, url, text, format: 'text', value: text, problems: [] };
  if (guessed && !text.includes('\0')) source.problems.push(guessedEncoding(source));
  return source;
}

/** Parses YAML or JSON. The content decides which it is, whatever the file is called. */
export function parseSource(content: Content, limits: Limits): Source {
  const source = readAsText(content);
  source.value = undefined;
  parseInto(source, limits);
  return source;
}

/** Takes a spec that is already an object. Positions refer to it as printed with an indent of two. */
export function sourceOfObject(value: unknown, name: string, url: string, limits: Limits): Source {
  let content: string;
  try {
    content = stringify(value, 2) ?? '';
  } catch (thrown) {
    const [cause] = messageOf(thrown).split('\n');
    const hint = 'Pass a spec that still has its $ref pointers, not a dereferenced one.';
    throw new Halt(error('not-a-spec', wholeFile(name), `The object is not plain JSON data: ${cause}.`, hint));
  }
  return parseSource({ name, url, content }, limits);
}

/** The source for a file that a user's parser could not read. */
export function failedToParse(content: Content, thrown: unknown): Source {
  const source = readAsText(content);
  const problem: Problem = {
    severity: 'error',
    code: 'syntax',
    at: { source },
    message: `The parser failed: ${messageOf(thrown)}`,
  };
  return { ...source, value: undefined, problems: [problem] };
}
