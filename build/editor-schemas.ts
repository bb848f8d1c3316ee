// Writes the JSON Schemas of pack.yaml and the config, which the checks of those files carry.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

// In a process of its own, since `dev` would otherwise keep the modules of its first build.
const PRINT = `
import { editorSchemas } from './dist/options/editor-schemas.js';
console.log(JSON.stringify(editorSchemas()));
`;

export function writeEditorSchemas(): void {
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', PRINT], { encoding: 'utf8' });
  fs.mkdirSync('schemas', { recursive: true });
  for (const [name, schema] of Object.entries(JSON.parse(printed) as object))
    fs.writeFileSync(`schemas/${name}`, `${JSON.stringify(schema, null, '\t')}\n`);
}
