import path from 'node:path';
import type { ClassTemplateSettings } from '../render/class-template.js';
import { builtInFolder, builtInNames } from '../render/packs/locations.js';
import type { Target } from '../render/render.js';
import { anything, fields, flag, is, oneOf, OptionError, record, text, type Check } from './checks.js';
import type { CodegenOptions } from './types.js';

const CLASS_TYPES = ['node', 'angular', 'angularjs'];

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
  validate: flag,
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

function templateSettings(codegen: CodegenOptions): ClassTemplateSettings {
  const {
    template: given,
    className = 'API',
    moduleName = 'API',
    isES6 = false,
    strict = false,
    imports,
    beautify,
  } = codegen;
  const parts = Object.entries(typeof given === 'string' ? { class: given } : { ...given }).filter(([, file]) => file);
  const files = Object.fromEntries(parts.map(([part, file]) => [part, path.resolve(file)]));
  return {
    files,
    variables: { ...codegen.mustache },
    className,
    moduleName,
    isES6,
    imports,
    beautify,
    strict,
    isNode: false,
  };
}

export function readTarget(codegen: CodegenOptions | undefined, hasFilename: boolean): Target {
  if (!codegen) return { kind: hasFilename ? 'spec' : 'none' };
  const { type = 'custom', pack, className, moduleName, mustache, validate } = codegen;
  const template = templateSettings(codegen);
  if (pack !== undefined && type !== 'custom') {
    throw new OptionError(
      'The options "codegen.type" and "codegen.pack" exclude each other. A pack can extend a built-in one.',
    );
  }
  if (validate && (CLASS_TYPES.includes(type) || (type === 'custom' && pack === undefined))) {
    throw new OptionError(
      'The option "codegen.validate" is for the fetch and angular-http clients. A class template can use JSONSchemas.',
    );
  }
  const folder = pack === undefined ? builtInFolder(type) : path.resolve(pack);
  if (folder) {
    const named = Object.entries({ className, moduleName, validate }).filter(([, value]) => value !== undefined);
    return { kind: 'pack', pack: { folder, template, variables: { ...Object.fromEntries(named), ...mustache } } };
  }
  if (!Object.keys(template.files).length)
    throw new OptionError('The option "codegen" needs a "type", a "pack" or a "template".');
  if (!hasFilename) throw new OptionError('The option "filename" is needed with "codegen.template".');
  return { kind: 'template', template };
}
