import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { error, Halt, messageOf, wholeFile, type Problem, type SourceText } from '../../diagnostics/problem.js';
import { importFrom } from '../../load/node-loader.js';
import { realPath } from '../../load/read/disk.js';
import { offsetOfLine } from '../../render/offset-of-line.js';
import { lineOfFailure } from '../../render/packs/module-failures.js';

let importCount = 0;

/** `file` is what Node was given. */
async function explain(thrown: unknown, source: SourceText, file: string): Promise<Problem> {
  const { code } = (thrown ?? {}) as NodeJS.ErrnoException;
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts\b/.test(messageOf(thrown))) {
    const message = `Node ${process.versions.node} does not run TypeScript here, so it cannot load this config.`;
    const hint = 'Use Node 22.18 or later, or write the config as .mjs, .json or .yaml.';
    return error('invalid-config', wholeFile(source.name), message, hint);
  }
  const found = await lineOfFailure(thrown, [file]);
  const offset = offsetOfLine(source.text, found?.line ?? 1);
  const cause = messageOf(thrown).split('\n')[0]!.replace(file, source.name);
  return error('invalid-config', { source, offset }, `The config cannot be loaded: ${cause}`);
}

/** Runs a config that is a module, anew each time, and gives its default export. */
export async function importConfig(source: SourceText): Promise<unknown> {
  const original = realPath(source.name);
  // Node reads only UTF-8. A copy beside the file finds the same modules as the file would.
  const needsCopy = new TextDecoder().decode(fs.readFileSync(original)) !== source.text;
  const file = needsCopy ? path.join(path.dirname(original), `.${process.pid}.${path.basename(original)}`) : original;
  let exported: unknown;
  try {
    if (needsCopy) fs.writeFileSync(file, source.text);
    // Node never forgets a module, so a changed one needs a new URL.
    delete createRequire(file).cache[file];
    importCount++;
    const query = importCount > 1 ? `?edition=${importCount}` : '';
    const module = await importFrom(path.dirname(file), pathToFileURL(file).href + query);
    exported = await module.default;
  } catch (thrown) {
    throw new Halt(await explain(thrown, source, file));
  } finally {
    if (needsCopy) fs.rmSync(file, { force: true });
  }
  if (exported !== undefined) return exported;
  const hint = 'Write "export default { input, out }".';
  throw new Halt(error('invalid-config', { source }, 'The config has no default export.', hint));
}
