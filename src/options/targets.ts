// `codegen` as one target or a list of them.
import path from 'node:path';
import { isImportEnding } from '../render/modules/specifiers.js';
import type { TargetSettings } from '../render/targets.js';
import { scalarOptions } from '../types/scalars.js';
import { OptionError, type Check } from './checks.js';
import { checkCodegen, readTarget } from './codegen.js';
import { readNames } from './names.js';
import type { CodegenOptions, CompileOptions } from './types.js';

/** Each target, with what messages call it. */
function listed(codegen: unknown): [option: string, target: CodegenOptions][] {
  return Array.isArray(codegen)
    ? Array.from(codegen, (target: CodegenOptions, index) => [`codegen[${index}]`, target])
    : [['codegen', codegen as CodegenOptions]];
}

export const checkTargets: Check = (value, name) => {
  const targets = listed(value);
  if (!targets.length) throw new OptionError('The option "codegen" is an empty list, but needs a target.', name);
  for (const [option, target] of targets) checkCodegen(target, option);
};

/** `hasFilename` tells of the top-level option, whose value may differ from spec to spec. */
export function readTargets(codegen: CompileOptions['codegen'], hasFilename: boolean, base: string): TargetSettings[] {
  if (!codegen) return hasFilename ? [{ target: { kind: 'spec' } }] : [];
  return listed(codegen).map(([option, options], _index, all) => {
    const target = readTarget(options, { option, base });
    const own = options.filename?.replaceAll('\\', '/');
    if (target.kind === 'template' && own === undefined && (all.length > 1 || !hasFilename)) {
      const needed = all.length > 1 ? `${option}.filename` : 'filename';
      throw new OptionError(`The option "${needed}" is needed with "${option}.template".`, `${option}.template`);
    }
    if (target.kind === 'template' && own?.endsWith('/'))
      throw new OptionError(`The option "${option}.filename" must name a file for a template.`, `${option}.filename`);
    const isFolder = target.kind === 'pack' && own !== undefined && (own.endsWith('/') || !path.posix.extname(own));
    const source = options.pack ?? (target.kind === 'pack' ? options.type : 'a template');
    return {
      target,
      label: `${option} (${source})`,
      ...(isFolder ? { folder: own } : { filename: own }),
      names: readNames(options.names),
      paging: options.paging && { ...options.paging },
      scalars: scalarOptions(options),
      imports: isImportEnding(options.imports) ? options.imports : undefined,
      format: options.format === 'prettier' ? { prettierFrom: base } : options.format,
    };
  });
}
