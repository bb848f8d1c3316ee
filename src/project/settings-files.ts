// The user's own settings files are only looked at for hints, so one that cannot be read counts as absent.
import fs from 'node:fs';
import path from 'node:path';
import { isObject, type JsonObject } from '../json/value.js';
import { decode } from '../load/read/decode.js';

export function readText(file: string): string | undefined {
  try {
    return decode(fs.readFileSync(file)).text;
  } catch {
    return undefined;
  }
}

/** In a tsconfig, comments and trailing commas are allowed. A string is matched only to be passed over. */
function withoutComments(text: string): string {
  const keepStrings = (match: string): string => (match.startsWith('"') ? match : '');
  return text
    .replace(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, keepStrings)
    .replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, keepStrings);
}

export function readSettings(file: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(withoutComments(readText(file) ?? ''));
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The path of the first of `names` in a folder or above it. The folder need not exist yet. */
export function findUpwards(folder: string, names: string[]): string | undefined {
  const found = names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
  if (found) return found;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findUpwards(parent, names);
}
