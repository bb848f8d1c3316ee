import type { CodegenOptions } from '../../options/types.js';
import { schemaAddress, schemaComment } from '../editor-schema.js';
import type { Choice } from './targets.js';

function literal(value: unknown): string {
  if (typeof value === 'string') return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{ ${fieldsOf(value).join(', ')} }`;
}

function fieldsOf(object: object): string[] {
  return Object.entries(object).map(([key, value]) => `${key}: ${literal(value)}`);
}

function scriptText(input: string, out: string, { shared, targets }: Choice): string {
  const lines = targets.map((target) => `    { ...shared, ${fieldsOf(target).join(', ')} },`);
  return `/** @type {import('gulp-openapi-compiler').CodegenOptions} */
const shared = ${literal(shared)};

/** @type {import('gulp-openapi-compiler').Config} */
export default {
  input: ${literal(input)},
  out: ${literal(out)},
  codegen: [
${lines.join('\n')}
  ],
};
`;
}

/** Plain data cannot share options, so each target has them all. */
function wholeTargets({ shared, targets }: Choice): CodegenOptions[] {
  return targets.map((target) => ({ ...target, ...shared }));
}

function jsonText(input: string, out: string, choice: Choice): string {
  const config = { $schema: schemaAddress('config', '.'), input, out, codegen: wholeTargets(choice) };
  return `${JSON.stringify(config, null, 2)}\n`;
}

function yamlValue(value: unknown): string {
  if (typeof value === 'object' && value !== null) return `{ ${yamlFields(value).join(', ')} }`;
  // Other text might be read as a number, a flag or YAML's own syntax.
  const isPlain = typeof value === 'string' && /^(?!(true|false|null)$)[a-z][\w./-]*$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

function yamlFields(object: object): string[] {
  return Object.entries(object).map(([key, value]) => `${key}: ${yamlValue(value)}`);
}

function yamlText(input: string, out: string, choice: Choice): string {
  const targets = wholeTargets(choice).map((target) => `  - ${yamlFields(target).join('\n    ')}`);
  const lines = [...yamlFields({ input, out }), 'codegen:', ...targets];
  return `${schemaComment('config', '.')}${lines.join('\n')}\n`;
}

/** The text of a config in the working directory, by its extension. Each tells an editor what the file may hold. */
export const CONFIG_FORMATS = { mjs: scriptText, json: jsonText, yaml: yamlText };

export type ConfigFormat = keyof typeof CONFIG_FORMATS;
