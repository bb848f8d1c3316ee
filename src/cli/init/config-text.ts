import type { Choice } from './targets.js';

function literal(value: unknown): string {
  if (typeof value === 'string') return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{ ${fieldsOf(value).join(', ')} }`;
}

function fieldsOf(object: object): string[] {
  return Object.entries(object).map(([key, value]) => `${key}: ${literal(value)}`);
}

/** The text of `openapi-compiler.config.mjs`. */
export function configText(input: string, out: string, { shared, targets }: Choice): string {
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
