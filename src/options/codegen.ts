import path from 'node:path';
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
  type: oneOf('custom'),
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

export function readTarget(codegen: CodegenOptions | undefined, hasFilename: boolean): Target {
  if (!codegen) return { kind: hasFilename ? 'spec' : 'none' };
  const { template: given, className = 'API', moduleName = 'API', isES6 = false, imports, beautify } = codegen;
  const parts = Object.entries(typeof given === 'string' ? { class: given } : { ...given }).filter(([, file]) => file);
  if (!parts.length) throw new OptionError('The option "codegen" needs a "template".');
  if (!hasFilename) throw new OptionError('The option "filename" is needed with "codegen.template".');
  const files = Object.fromEntries(parts.map(([part, file]) => [part, path.resolve(file)]));
  const variables = { ...codegen.mustache };
  return {
    kind: 'template',
    template: { files, variables, className, moduleName, isES6, imports, beautify, isNode: false, strict: false },
  };
}
