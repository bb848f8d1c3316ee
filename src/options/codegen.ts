import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../diagnostics/near-miss.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { isObject } from '../json/value.js';
import type { ClassTemplateSettings, TemplatePart } from '../render/class-template.js';
import { IMPORT_ENDINGS } from '../render/modules/specifiers.js';
import { builtInsWithVariable, writesClass } from '../render/packs/built-in.js';
import { builtInFolder, builtInNames, isPackageName, packFolder } from '../render/packs/locations.js';
import type { Target } from '../render/render.js';
import { anything, fields, filename, flag, is, oneOf, OptionError, record, text, type Check } from './checks.js';
import { checkNames } from './names.js';
import { checkSnippets } from './snippets.js';
import type { CodegenOptions } from './types.js';

interface TargetContext {
  /** What messages call the target: `codegen`, or `codegen[1]` in a list. */
  option: string;
  /** The folder that its paths are relative to. */
  base: string;
}

const PARTS = ['class', 'method', 'request'];

// gulp-swagger takes an empty string for a part that is left out.
const templateFiles = fields(
  {},
  is('a path or the text of a template', (value) => typeof value === 'string'),
);
const templateShape = is(
  'a path, or an object with "class", "method" and "request"',
  (value) => typeof value === 'object' && value !== null,
);

const template: Check = (value, name) => {
  if (typeof value === 'string') return text(value, name);
  templateShape(value, name);
  templateFiles(value, name);
  // Any other name is a partial, but without a class template nothing would include it.
  const names = Object.keys(value as object);
  if (names.includes('class')) return;
  const missingParts = PARTS.filter((part) => !names.includes(part));
  for (const key of names.filter((other) => !PARTS.includes(other))) {
    const hint = didYouMean(key, missingParts);
    if (hint) throw new OptionError(`There is no option ${quote(`${name}.${key}`)}. ${hint}`, `${name}.${key}`);
  }
};

export const checkCodegen = fields({
  type: (value, name) => oneOf(...builtInNames(), 'custom')(value, name),
  pack: text,
  filename: (value, name) => filename(typeof value === 'string' ? value.replace(/[\\/]$/, '') : value, name),
  format: is('"prettier" or a function', (value) => value === 'prettier' || typeof value === 'function'),
  strict: flag,
  validate: flag,
  template,
  mustache: record,
  names: checkNames,
  paging: is('an object or false', (value) => value === false || isObject(value)),
  types: checkSnippets,
  int64: oneOf('number', 'bigint', 'string'),
  dates: oneOf('string', 'date'),
  className: text,
  moduleName: text,
  beautify: flag,
  isES6: flag,
  imports: anything,
  runtime: oneOf('files', 'single'),
  lint: anything,
  esnext: anything,
});

/** gulp-swagger reads its own three parts from files, and takes any other as text. */
function toPart(name: string, given: string, { option, base }: TargetContext): TemplatePart {
  const file = path.resolve(base, given);
  const isFile = fs.existsSync(file) && fs.statSync(file).isFile();
  const looksLikePath = PARTS.includes(name) || /^[^<>]*\w\.(mustache|hbs|tpl|txt)$|^\.{1,2}[\\/]/.test(given);
  const looksLikeTemplate = /\{\{|\n/.test(given);
  if (isFile || (looksLikePath && !looksLikeTemplate)) return { name: file };
  return { name: `<${option}.template.${name}>`, text: given };
}

function templateSettings(codegen: CodegenOptions, context: TargetContext): ClassTemplateSettings {
  const {
    template: given,
    className = 'API',
    moduleName = 'API',
    isES6 = false,
    strict = false,
    imports,
    beautify,
  } = codegen;
  const written = typeof given === 'string' ? { class: given } : { ...given };
  const parts = new Map<string, TemplatePart>();
  for (const [name, part] of Object.entries(written)) if (part) parts.set(name, toPart(name, part, context));
  return {
    parts,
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

/** Throws if options that are each right do not go together. */
function checkCombination({ type = 'custom', pack, validate, imports }: CodegenOptions, option: string): void {
  if (pack !== undefined && type !== 'custom') {
    throw new OptionError(
      `The options "${option}.type" and "${option}.pack" exclude each other. A pack can extend a built-in one.`,
      `${option}.pack`,
    );
  }
  if (validate && pack === undefined && (type === 'custom' || writesClass(type))) {
    const clients = enumerate(builtInsWithVariable('validate'), 'and');
    throw new OptionError(
      `The option "${option}.validate" is for the ${clients} clients. A class template can use JSONSchemas.`,
      `${option}.validate`,
    );
  }
  // For a class template, `imports` is a variable of any shape. Options that are shared with one may hold its list.
  const isMeantAsEnding = typeof imports === 'string' && type !== 'custom' && !writesClass(type);
  if (isMeantAsEnding) oneOf(...IMPORT_ENDINGS)(imports, `${option}.imports`);
}

export function readTarget(codegen: CodegenOptions, context: TargetContext): Target {
  const { option, base } = context;
  const { type = 'custom', pack, className, moduleName, mustache, validate } = codegen;
  const template = templateSettings(codegen, context);
  checkCombination(codegen, option);
  const folder = pack === undefined ? builtInFolder(type) : packFolder(pack, base);
  const packageName = pack !== undefined && isPackageName(pack) ? pack : undefined;
  if (folder) {
    const named = Object.entries({ className, moduleName, validate }).filter(([, value]) => value !== undefined);
    return {
      kind: 'pack',
      packageName,
      hasSingleRuntime: codegen.runtime === 'single',
      pack: {
        folder,
        template,
        types: structuredClone(codegen.types ?? {}),
        variables: { ...Object.fromEntries(named), ...mustache },
      },
    };
  }
  if (!template.parts.size)
    throw new OptionError(`The option "${option}" needs a "type", a "pack" or a "template".`, option);
  return { kind: 'template', template };
}
