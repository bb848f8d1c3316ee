// Which ending of relative imports a project's tools can resolve.
import fs from 'node:fs';
import path from 'node:path';
import { isObject, type JsonObject } from '../json/value.js';
import { dependsOn, type Project } from './project.js';
import { readText } from './settings-files.js';

/** The frameworks whose bundlers do not look for `client.ts` when they are asked for `./client.js`. */
const FRAMEWORKS = ['next', 'expo', 'react-native', 'react-scripts', '@vue/cli-service', 'gatsby'];

/** The tools that do not either, unless a setting of this name tells them to. */
const TOOLS = [
  { name: 'jest', settingsFiles: /^jest\.config\./, setting: /moduleNameMapper[^]*\\\.js|resolver/ },
  { name: 'webpack', settingsFiles: /^webpack\./, setting: /extensionAlias/ },
  { name: 'ts-node', settingsFiles: /^tsconfig\.json$/, setting: /experimentalResolver/ },
];

const NODE_WITH_TYPESCRIPT = /(^|[\s;&|])node\s[^;&|]*\.m?ts\b/;
const NODE_WITH_LOADER = /\s(--import|--loader|--require|-r)\b/;

const isModulePackage = ({ packageJson }: Project): boolean => packageJson.type === 'module';

/** How the compiler resolves imports, in lower case. */
function moduleResolutionOf({ moduleResolution, module }: JsonObject = {}): string {
  const stated = moduleResolution ?? (module === 'preserve' ? 'bundler' : module);
  return typeof stated === 'string' ? stated.toLowerCase() : '';
}

const followsNode = ({ compilerOptions }: Project): boolean =>
  /^node(1[6-9]|[2-9]\d|next)$/.test(moduleResolutionOf(compilerOptions));

const allowsTsEnding = ({ compilerOptions }: Project): boolean =>
  compilerOptions?.allowImportingTsExtensions === true || compilerOptions?.rewriteRelativeImportExtensions === true;

function hasSetting({ folder, packageJson }: Project, tool: (typeof TOOLS)[number]): boolean {
  const files = fs.readdirSync(folder).filter((name) => tool.settingsFiles.test(name));
  const texts = files.map((name) => readText(path.join(folder, name)) ?? '');
  return [JSON.stringify(packageJson[tool.name] ?? ''), ...texts].some((text) => tool.setting.test(text));
}

function hasToolThatMissesSources(project: Project): boolean {
  if (FRAMEWORKS.some((name) => dependsOn(project, name))) return true;
  // A package of ES modules may also be compiled file by file, and Node then needs the endings.
  if (isModulePackage(project) && project.compilerOptions?.noEmit !== true) return false;
  return TOOLS.some((tool) => dependsOn(project, tool.name) && !hasSetting(project, tool));
}

/** Whether Node or Deno reads the sources as they are. Neither looks for another ending than the one that is written. */
function runsSources(project: Project): boolean {
  if (project.isDeno) return true;
  if (project.compilerOptions) return followsNode(project) && allowsTsEnding(project);
  const { scripts, main } = project.packageJson;
  const commands = Object.values(isObject(scripts) ? scripts : {}).filter((one) => typeof one === 'string');
  if (commands.some((command) => NODE_WITH_TYPESCRIPT.test(command) && !NODE_WITH_LOADER.test(command))) return true;
  return typeof main === 'string' && /\.m?ts$/.test(main) && isModulePackage(project);
}

/** The ending that a project needs in place of `.js`, or nothing if `.js` works there. */
export function neededImportEnding(project: Project): 'ts' | 'none' | undefined {
  const compilerNeedsEndings = followsNode(project) && isModulePackage(project);
  if (!compilerNeedsEndings && hasToolThatMissesSources(project)) return 'none';
  return runsSources(project) ? 'ts' : undefined;
}

/** For a new config. Where only a bundler reads the code, imports go without an ending, which every bundler accepts. */
export function bestImportEnding(project: Project): 'js' | 'ts' | 'none' {
  const { compilerOptions } = project;
  const isOnlyBundled = moduleResolutionOf(compilerOptions) === 'bundler' && compilerOptions?.noEmit === true;
  return neededImportEnding(project) ?? (isOnlyBundled ? 'none' : 'js');
}
