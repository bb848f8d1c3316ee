import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../diagnostics/near-miss.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import type { JsonObject } from '../json/value.js';
import type { ClassTemplateSettings, TemplatePart } from '../render/class-template.js';
import { IMPORT_ENDINGS } from '../render/modules/specifiers.js';
import { builtInsWithVariable, writesClass } from '../render/packs/built-in.js';
import { builtInFolder, builtInNames, isPackageName, packFolder } from '../render/packs/locations.js';
import type { Target } from '../render/render.js';
import {
  anything,
  described,
  fields,
  flag,
  is,
  matching,
  oneOf,
  OptionError,
  record,
  rule,
  text,
  type Check,
  type Rule,
} from './checks.js';
import { checkNames } from './names.js';
import { checkPaging } from './paging.js';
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
const pathOrText = is('a path or the text of a template', (value) => typeof value === 'string', { type: 'string' });
const templateFiles = fields(
  {
    class: described('The main template.', pathOrText),
    method: described('The partial {{> method}}.', pathOrText),
    request: described('The partial {{> request}}.', pathOrText),
  },
  pathOrText,
);
const templateShape = is(
  'a path, or an object with "class", "method" and "request"',
  (value) => typeof value === 'object' && value !== null,
  { type: 'object' },
);

const checkTemplate: Check = (value, name) => {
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

const templateRule = rule(checkTemplate, () => ({ anyOf: [text.schema(), templateFiles.schema()] }));

// The packs are listed when they are needed, and not while this module loads.
const knownType = (): Rule => oneOf(...builtInNames(), 'custom');
const typeRule = rule(
  (value, name) => knownType()(value, name),
  () => knownType().schema(),
);

// Like `filename`, but one slash at its end marks a folder.
const fileOrFolder = matching('a relative path to a file', /^(?![\\/.]*$)[^\0]*[^\0\\/][\\/]?$/);

const format = is('"prettier" or a function', (value) => value === 'prettier' || typeof value === 'function', {
  enum: ['prettier'],
});
const importsRule = rule(anything, () => ({ anyOf: [{ enum: [...IMPORT_ENDINGS] }, anything.schema()] }));
const ignored = described("Accepted for gulp-swagger's sake. It does nothing.", anything);

const CODEGEN: Record<keyof CodegenOptions, Rule> = {
  type: described('A built-in pack, or "custom" for a template alone.', typeRule),
  pack: described('The folder of a pack of your own, or the name of a package that holds one.', text),
  filename: described("This target's file or folder, inside the top-level filename if there is one.", fileOrFolder),
  format: described('Formats each file with the Prettier that your project has installed.', format),
  strict: described('Makes a misspelt variable or partial in "template" an error.', flag),
  validate: described('Makes a generated client check requests and replies against the schemas.', flag),
  template: described('The path of a template, or the paths of "class", "method" and "request".', templateRule),
  mustache: described('Your own variables, and values for those that the pack declares.', record),
  names: described("Other names for operations, models and tags than the spec's.", checkNames),
  paging: described('How operations are paged, by operationId or as in "GET /pets". false turns it off.', checkPaging),
  types: described("Snippets that take the place of the pack's types, as in string/date-time.", checkSnippets),
  int64: described('What a 64-bit integer is in the client. Default: number.', oneOf('number', 'bigint', 'string')),
  dates: described('What a date-time is in the client. Default: string.', oneOf('string', 'date')),
  className: described('The name of the generated class. Default: API.', text),
  moduleName: described('The name of the AngularJS module. Default: API.', text),
  beautify: described('Whether to beautify the output of "template". Default: only a JavaScript file.', flag),
  isES6: described('Passed to "template" as a variable.', flag),
  imports: described("What a pack's relative imports end in. A template gets this as a variable instead.", importsRule),
  runtime: described(
    "Whether a pack's runtime is a folder, or one file with only what the spec needs. Default: files.",
    oneOf('files', 'single'),
  ),
  lint: ignored,
  esnext: ignored,
};

const codegenFields = fields(CODEGEN);

/** A target that is a template alone, as a JSON Schema. */
export const WITHOUT_PACK: JsonObject = {
  not: { required: ['pack'] },
  properties: { type: { const: 'custom' } },
};

export const checkCodegen = rule(codegenFields, () => ({
  title: 'Target',
  ...codegenFields.schema(),
  allOf: combinationSchemas(),
}));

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

/** What `checkCombination` and `readTarget` accept. */
function combinationSchemas(): JsonObject[] {
  const hasPack = { required: ['pack'] };
  const modern = builtInNames().filter((name) => !writesClass(name));
  const hasModernType = { required: ['type'], properties: { type: { enum: modern } } };
  const validates = { required: ['validate'], properties: { validate: { const: true } } };
  const endingIfText: JsonObject = { anyOf: [{ enum: [...IMPORT_ENDINGS] }, { not: { type: 'string' } }] };
  const hasSomePart = { not: { type: 'object', additionalProperties: { const: '' } } };
  return [
    { if: hasPack, then: { properties: { type: { const: 'custom' } } } },
    { if: validates, then: { anyOf: [hasModernType, hasPack] } },
    { if: hasModernType, then: { properties: { imports: endingIfText } } },
    { if: WITHOUT_PACK, then: { required: ['template'], properties: { template: hasSomePart } } },
  ];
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
