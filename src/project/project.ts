// What the project that output goes into says about itself.
import path from 'node:path';
import { isObject, type JsonObject } from '../json/value.js';
import { findUpwards, readSettings } from './settings-files.js';
import { compilerOptionsFor } from './tsconfig.js';

export interface Project {
  /** The folder of its package.json or deno.json. */
  folder: string;
  packageJson: JsonObject;
  /** The version range of each package that it depends on in any way. */
  dependencies: JsonObject;
  /** Absent if it has no tsconfig. */
  compilerOptions: JsonObject | undefined;
  isDeno: boolean;
}

export const dependsOn = (project: Project, name: string): boolean => Object.hasOwn(project.dependencies, name);

/** The project around a folder, which need not exist yet. */
export function projectAround(folder: string): Project {
  const file = findUpwards(folder, ['deno.json', 'deno.jsonc', 'package.json']);
  const root = file ? path.dirname(file) : folder;
  const packageJson = readSettings(path.join(root, 'package.json')) ?? {};
  const lists = [packageJson.peerDependencies, packageJson.devDependencies, packageJson.dependencies];
  return {
    folder: root,
    packageJson,
    dependencies: Object.assign({}, ...lists.filter(isObject)) as JsonObject,
    compilerOptions: compilerOptionsFor(folder),
    isDeno: file !== undefined && path.basename(file).startsWith('deno'),
  };
}

/** The package.json and the tsconfig that apply to a folder, if they are there but are not JSON. */
export function unreadableSettings(folder: string): string[] {
  const files = [findUpwards(folder, ['package.json']), findUpwards(folder, ['tsconfig.json'])];
  return files.filter((file) => file !== undefined).filter((file) => !readSettings(file));
}
