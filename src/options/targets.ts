// `codegen` as one target or a list of them.
import path from 'node:path';
import type { JsonObject } from '../json/value.js';
import { isImportEnding } from '../render/modules/specifiers.js';
import type { TargetSettings } from '../render/targets.js';
import { scalarOptions } from '../types/scalars.js';
import { OptionError, rule, type Check } from './checks.js';
import { checkCodegen, readTarget, WITHOUT_PACK } from './codegen.js';
import { readNames } from './names.js';
import type { CodegenOptions, CompileOptions } from './types.js';

/** What the targets need to know of the options around them. */
interface TopLevel {
  /** Whether there is a top-level `filename`. Its value may differ from spec to spec. */
  hasFilename: boolean;
  /** The folder that paths are relative to. */
  base: string;
}

type ListContext = TopLevel & { isLoneTarget: boolean };

/** Each target, with what messages call it. */
function listed(codegen: unknown): [option: string, target: CodegenOptions][] {
  if (!Array.isArray(codegen)) return [['codegen', codegen as CodegenOptions]];
  return Array.from(codegen, (target: CodegenOptions, index) => [`codegen[${index}]`, target]);
}

const checkEach: Check = (value, name) => {
  const targets = listed(value);
  if (!targets.length) throw new OptionError('The option "codegen" is an empty list, but needs a target.', name);
  for (const [option, target] of targets) checkCodegen(target, option);
};

export const checkTargets = rule(checkEach, () => ({
  anyOf: [checkCodegen.schema(), { type: 'array', minItems: 1, items: checkCodegen.schema() }],
}));

/** What `checkTemplateFilename` accepts, as a schema of the options around `codegen`. */
export function templateFilenameSchema(): JsonObject {
  const ofEachTemplate = (then: JsonObject): JsonObject => {
    const target = { type: 'object', if: WITHOUT_PACK, then };
    return { properties: { codegen: { anyOf: [target, { type: 'array', items: target }] } } };
  };
  const isLoneTarget = { properties: { codegen: { not: { type: 'array', minItems: 2 } } } };
  return {
    allOf: [
      ofEachTemplate({ properties: { filename: { type: 'string', pattern: '[^\\\\/]$' } } }),
      { if: { required: ['filename'], ...isLoneTarget }, else: ofEachTemplate({ required: ['filename'] }) },
    ],
  };
}

/** A template writes one file, and has no name for it. Only a lone target can take that name from the top-level option. */
function checkTemplateFilename(option: string, filename: string | undefined, context: ListContext): void {
  if (filename?.endsWith('/'))
    throw new OptionError(`The option "${option}.filename" must name a file for a template.`, `${option}.filename`);
  if (filename !== undefined || (context.isLoneTarget && context.hasFilename)) return;
  const needed = context.isLoneTarget ? 'filename' : `${option}.filename`;
  throw new OptionError(`The option "${needed}" is needed with "${option}.template".`, `${option}.template`);
}

const looksLikeFolder = (name: string): boolean => name.endsWith('/') || !path.posix.extname(name);

function readTargetSettings(option: string, options: CodegenOptions, context: ListContext): TargetSettings {
  const target = readTarget(options, { option, base: context.base });
  const filename = options.filename?.replaceAll('\\', '/');
  if (target.kind === 'template') checkTemplateFilename(option, filename, context);
  const isFolder = target.kind === 'pack' && filename !== undefined && looksLikeFolder(filename);
  const location = isFolder ? { folder: filename } : { filename };
  const source = target.kind === 'pack' ? (options.pack ?? options.type) : 'a template';
  return {
    target,
    label: `${option} (${source})`,
    ...location,
    names: readNames(options.names),
    paging: options.paging && { ...options.paging },
    scalars: scalarOptions(options),
    imports: isImportEnding(options.imports) ? options.imports : undefined,
    format: options.format === 'prettier' ? { prettierFrom: context.base } : options.format,
  };
}

/** Without `codegen`, a top-level `filename` asks for the dereferenced spec, and otherwise nothing is generated. */
export function readTargets(codegen: CompileOptions['codegen'], topLevel: TopLevel): TargetSettings[] {
  if (!codegen) return topLevel.hasFilename ? [{ target: { kind: 'spec' } }] : [];
  const targets = listed(codegen);
  const context = { ...topLevel, isLoneTarget: targets.length === 1 };
  return targets.map(([option, options]) => readTargetSettings(option, options, context));
}
