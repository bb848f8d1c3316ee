// https://www.typescriptlang.org/tsconfig/
import path from 'node:path';
import { isObject, type Json, type JsonObject } from '../json/value.js';
import { findUpwards, readSettings } from './settings-files.js';

const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : [value ?? null]);

/** The file that `extends` or a reference names: a path or a package, with or without the file's own name. */
function locate(name: string, from: string, isPath: boolean): string | undefined {
  const spellings = [name, `${name}.json`, `${name}/tsconfig.json`];
  const folder = path.dirname(from);
  const files = spellings.map((one) =>
    isPath ? path.resolve(folder, one) : findUpwards(folder, [`node_modules/${one}`]),
  );
  return files.find((file) => file !== undefined && readSettings(file));
}

function optionsIn(file: string | undefined, descendants: string[]): JsonObject {
  const config = file && !descendants.includes(file) && readSettings(file);
  if (!config) return {};
  const options: JsonObject = {};
  for (const parent of listOf(config.extends)) {
    if (typeof parent !== 'string') continue;
    const isPath = parent.startsWith('.') || path.isAbsolute(parent);
    Object.assign(options, optionsIn(locate(parent, file, isPath), [...descendants, file]));
  }
  return isObject(config.compilerOptions) ? { ...options, ...config.compilerOptions } : options;
}

/** A tsconfig without files of its own, such as Vite's, stands for the first project that it refers to. */
function projectFile(file: string): string {
  const { files, references } = readSettings(file) ?? {};
  const [first] = listOf(references);
  const isOnlyList = Array.isArray(files) && files.length === 0;
  if (!isOnlyList || !isObject(first) || typeof first.path !== 'string') return file;
  return locate(first.path, file, true) ?? file;
}

/** The `compilerOptions` that apply to a folder, or nothing if no tsconfig does. */
export function compilerOptionsFor(folder: string): JsonObject | undefined {
  const file = findUpwards(folder, ['tsconfig.json']);
  return file === undefined ? undefined : optionsIn(projectFile(file), []);
}
