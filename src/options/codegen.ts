import path from 'node:path';
import { enumerate } from '../diagnostics/wording.js';
import { builtInFolder, builtInNames } from '../render/packs/locations.js';
import type { Target } from '../render/render.js';
import { anything, fields, flag, is, oneOf, OptionError, record, text, type Check } from './checks.js';
import type { CodegenOptions } from './types.js';

const templateFiles = fields({ class: text, method: text, request: text });
const templateShape = is(
  'a path, or an object with "class", "method" and "request"',
  (value) => typeof value === 'object' && value !== null,
);

const template: Check = (value, name) => {
  if (typeof value === 'string') return text(value, name);
  templateShape(value, name);
  templateFiles(value, name);
};

export const checkCodegen = fields({
  type: (value, name) => oneOf(...builtInNames(), 'custom')(value, name),
  pack: text,
  strict: flag,
  template,
  mustache: record,
  className: text,
  moduleName: text,
  beautify: flag,
  isES6: flag,
  imports: anything,
  lint: anything,
  esnext: anything,
});

function packTarget({ type, pack, className, moduleName, mustache }: CodegenOptions): Target {
  const folder = pack === undefined ? builtInFolder(type!)! : path.resolve(pack);
  const variables = { ...(className && { className }), ...(moduleName && { moduleName }), ...mustache };
  return { kind: 'pack', pack: { folder, variables } };
}

function templateTarget(codegen: CodegenOptions, files: Record<string, string>): Target {
  const { className = 'API', moduleName = 'API', isES6 = false, strict = false, imports, beautify } = codegen;
  const variables = { ...codegen.mustache };
  return {
    kind: 'template',
    template: { files, variables, className, moduleName, isES6, imports, beautify, strict, isNode: false },
  };
}

export function readTarget(codegen: CodegenOptions | undefined, hasFilename: boolean): Target {
  if (!codegen) return { kind: hasFilename ? 'spec' : 'none' };
  const { template: given, type = 'custom', pack } = codegen;
  const parts = Object.entries(typeof given === 'string' ? { class: given } : { ...given }).filter(([, file]) => file);
  const chosen = Object.entries({ type: type !== 'custom', pack, template: parts.length }).filter(
    ([, isGiven]) => isGiven,
  );
  if (!chosen.length) throw new OptionError('The option "codegen" needs a "type", a "pack" or a "template".');
  if (chosen.length > 1) {
    const names = enumerate(
      chosen.map(([name]) => `"codegen.${name}"`),
      'and',
    );
    throw new OptionError(
      `The options ${names} exclude each other. To change a built-in pack, write a pack that extends it.`,
    );
  }
  if (!parts.length) return packTarget(codegen);
  if (!hasFilename) throw new OptionError('The option "filename" is needed with "codegen.template".');
  return templateTarget(codegen, Object.fromEntries(parts.map(([part, file]) => [part, path.resolve(file)])));
}
