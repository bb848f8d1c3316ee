// https://www.typescriptlang.org/tsconfig/
import path from 'node:path';
import { isObject, type Json, type JsonObject } from '../json/value.js';
import { findUpwards, readSettings } from './settings-files.js';

const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : [value ?? null]);

/** A tsconfig may be named with or without `.json`, or by its folder. */
const spellingsOf = (name: string): string[] => [name, `${name}.json`, `${name}/tsconfig.json`];

function findByPath(name: string, from: string): string | undefined {
  const files = spellingsOf(name).map((spelling) => path.resolve(path.dirname(from), spelling));
  return files.find((file) => readSettings(file));
}

function findInPackage(name: string, from: string): string | undefined {
  const files = spellingsOf(name).map((spelling) => findUpwards(path.dirname(from), [`node_modules/${spelling}`]));
  return files.find((file) => file !== undefined && readSettings(file));
}

function optionsIn(file: string | undefined, descendants: string[]): JsonObject {
  if (!file || descendants.includes(file)) return {};
  const config = readSettings(file);
  if (!config) return {};
  const options: JsonObject = {};
  for (const parent of listOf(config.extends)) {
    if (typeof parent !== 'string') continue;
    const isPath = parent.startsWith('.') || path.isAbsolute(parent);
    const parentFile = isPath ? findByPath(parent, file) : findInPackage(parent, file);
    Object.assign(options, optionsIn(parentFile, [...descendants, file]));
  }
  return isObject(config.compilerOptions) ? { ...options, ...config.compilerOptions } : options;
}

/** A tsconfig without files of its own, such as Vite's, stands for the first project that it refers to. */
function projectFile(file: string): string {
  const { files, references } = readSettings(file) ?? {};
  const [first] = listOf(references);
  const isOnlyList = Array.isArray(files) && files.length === 0;
  if (!isOnlyList || !isObject(first) || typeof first.path !== 'string') return file;
  return findByPath(first.path, file) ?? file;
}

/** The `compilerOptions` that apply to a folder, or nothing if no tsconfig does. */
export function compilerOptionsFor(folder: string): JsonObject | undefined {
  const file = findUpwards(folder, ['tsconfig.json']);
  return file === undefined ? undefined : optionsIn(projectFile(file), []);
}
