import { Locator } from '../diagnostics/locate.js';
import { didYouMean } from '../diagnostics/near-miss.js';
import { asWritten, error, Halt, warning, type Problem } from '../diagnostics/problem.js';
import { describeValue, quote } from '../diagnostics/wording.js';
import { asString, isNumeric, isObject, type JsonObject } from '../json/value.js';
import type { NodePosition, Source } from './source.js';

export type Version = '2.0' | '3.0' | '3.1' | '3.2';

const SUPPORTED = 'Supported are swagger: "2.0", openapi: 3.0.x, 3.1.x and 3.2.x, and swaggerVersion: "1.2".';

export function versionName(version: Version): string {
  return `${version === '2.0' ? 'Swagger' : 'OpenAPI'} ${version}`;
}

/** From 3.1 a Schema Object is JSON Schema 2020-12, with `$id` and with keywords beside `$ref`. */
export function hasFullJsonSchema(version: Version): boolean {
  return version >= '3.1';
}

/** Reads a version that YAML took for a number as it was typed, so that `1.10` does not become `1.1`. */
export function readUnquotedVersion(at: NodePosition, value: number | bigint, problems: Problem[]): string {
  const { source, path = [] } = asWritten(at);
  const written = new Locator(source).textAt(path);
  const typed = Number(written) === Number(value) && written ? written : String(value);
  const isPartial = at.path[0] === 'openapi' && /^\d\.\d$/.test(typed);
  const version = isPartial ? `${typed}.0` : typed;
  const message = `The version ${typed} is written as a number; it is read as ${quote(version)}.`;
  problems.push(warning('unquoted-version', at, message, `Write it in quotes: ${quote(version)}.`));
  return version;
}

function missingVersion(source: Source, root: JsonObject): Problem {
  for (const key of Object.keys(root)) {
    const hint = didYouMean(key, ['openapi', 'swagger']);
    if (!hint) continue;
    return error('not-a-spec', { source, path: [key], atKey: true }, `${quote(key)} is not the version field.`, hint);
  }
  const hint =
    'info' in root || 'paths' in root
      ? 'Start the file with openapi: 3.1.0 or swagger: "2.0".'
      : 'If this file is one part of a split spec, pass only the root file.';
  return error('not-a-spec', { source, path: [] }, 'The file has neither an "openapi" nor a "swagger" field.', hint);
}

function unsupportedHint(key: string, version: string): string {
  if (key === 'swagger' && version.startsWith('3')) return 'Version 3 is written openapi: 3.0.3.';
  if (key === 'openapi' && version.startsWith('2')) return 'Version 2 is written swagger: "2.0".';
  return SUPPORTED;
}

/** The version of a root document, and its version field as text. Slips in the patch number are the validator's. */
export function detectVersion(source: Source, problems: Problem[]): { version: Version; field: JsonObject } {
  const root = source.value;
  if (!isObject(root)) {
    const message = `A spec is an object with an "openapi" or "swagger" field, but this file holds ${describeValue(root ?? null)}.`;
    throw new Halt(error('not-a-spec', { source }, message));
  }
  const key = ['openapi', 'swagger'].find((name) => name in root);
  if (!key) throw new Halt(missingVersion(source, root));

  const at = { source, path: [key] };
  const written = root[key]!;
  const warnings: Problem[] = [];
  const text = isNumeric(written) ? readUnquotedVersion(at, written, warnings) : written;
  const pattern = key === 'swagger' ? /^2\.0(?!\d)/ : /^3\.[012](?!\d)/;
  const version = asString(text)?.match(pattern)?.[0];
  if (!version) {
    const message = `${quote(key)} is ${describeValue(written)}, which is not a supported version.`;
    throw new Halt(error('unsupported-version', at, message, unsupportedHint(key, asString(text) ?? '')));
  }
  problems.push(...warnings);
  return { version: version as Version, field: { [key]: text } };
}

export function hasKnownVersion(source: Source): boolean {
  try {
    return Boolean(detectVersion(source, []));
  } catch {
    return false;
  }
}
