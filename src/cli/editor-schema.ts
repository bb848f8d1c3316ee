// How a file that `init` or `eject` writes tells an editor where its JSON Schema is.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ownPath } from '../load/own-files.js';

type FileKind = 'pack' | 'config';

/** The project's own copy comes first. Its path holds on other machines, and has no version in it as pnpm's store has. */
function findSchema(relative: string, folder: string): string {
  const installed = path.join(folder, 'node_modules/gulp-openapi-compiler', relative);
  if (fs.existsSync(installed)) return installed;
  const parent = path.dirname(folder);
  return parent === folder ? ownPath(relative) : findSchema(relative, parent);
}

/** The value of `$schema` for a file in `folder`. */
export function schemaAddress(kind: FileKind, folder: string): string {
  const schema = findSchema(`schemas/${kind}.schema.json`, path.resolve(folder));
  const relative = path.relative(folder, schema).replaceAll(path.sep, '/');
  // Editors differ on spaces and escapes in a path, and agree on them in a URL.
  if (path.isAbsolute(relative) || /[\s#%?]/.test(relative)) return pathToFileURL(schema).href;
  return relative.startsWith('../') ? relative : `./${relative}`;
}

/** The first line of a YAML file in `folder`. */
export function schemaComment(kind: FileKind, folder: string): string {
  return `# yaml-language-server: $schema=${schemaAddress(kind, folder)}\n`;
}
