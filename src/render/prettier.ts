// The user's own Prettier, which is no dependency of this package. https://prettier.io/docs/api
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Prettier from 'prettier';
import { error, Halt, messageOf, wholeFile } from '../diagnostics/problem.js';
import { importerIn, importFrom, nodeLoader } from '../load/node-loader.js';
import { findUpwards } from '../project/settings-files.js';
import type { Formatter } from './format.js';

// Prettier sometimes changes its own output, and `prettier --check` passes only once it has stopped.
const MOST_PASSES = 4;

function requirePrettier(from: string): typeof Prettier {
  const manifest = path.join(from, 'package.json');
  try {
    return nodeLoader().createRequire(manifest)('prettier') as typeof Prettier;
  } catch (thrown) {
    const cause = messageOf(thrown).split('\n')[0]!;
    const message = cause.includes(`module 'prettier'`)
      ? 'The format "prettier" needs Prettier, which is not installed here.'
      : `Prettier cannot be loaded: ${cause}`;
    throw new Halt(error('format-failed', wholeFile(manifest), message, 'Run "npm install --save-dev prettier".'));
  }
}

type Plugin = NonNullable<Prettier.Options['plugins']>[number];

const NOT_FOUND = ['ERR_MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT'];

/**
 * Prettier looks for a plugin only from the working directory. This imports it from the first of `folders` that has it,
 * and otherwise leaves the name for Prettier to find or report.
 */
async function findPlugin(plugin: Plugin, folders: string[]): Promise<Plugin> {
  if (typeof plugin !== 'string' || path.isAbsolute(plugin)) return plugin;
  for (const folder of folders) {
    // As in Prettier, `tools/plugin.js` is a file before it is a package.
    const file = path.join(folder, plugin);
    const isFile = fs.existsSync(file) && fs.statSync(file).isFile();
    try {
      const exported = await importFrom(folder, isFile ? pathToFileURL(file).href : plugin);
      return exported.default ?? exported;
    } catch (thrown) {
      const { code = '' } = Object(thrown) as NodeJS.ErrnoException;
      // A plugin that is there may lack a package of its own, and then that is the cause to report.
      const isMissing = NOT_FOUND.includes(code) && messageOf(thrown).includes(`imported from ${importerIn(folder)}`);
      if (!isMissing) throw thrown;
    }
  }
  return plugin;
}

/** Gives a formatter for the files of a destination. Prettier's settings files go into `dependencies`. */
export async function loadPrettier(
  from: string,
  dependencies: Set<string>,
): Promise<(destination: string) => Formatter> {
  const prettier = requirePrettier(from);
  // A watcher's next build must see a changed config.
  await prettier.clearConfigCache();

  return (destination) => async (contents, relative) => {
    const filepath = path.join(destination, relative);
    const ignorePath = findUpwards(path.dirname(filepath), ['.prettierignore']);
    const configFile = await prettier.resolveConfigFile(filepath);
    for (const file of [ignorePath, configFile]) if (file) dependencies.add(file);
    const config = await prettier.resolveConfig(filepath, { editorconfig: true });
    const folders = configFile ? [path.dirname(configFile), from] : [from];
    const plugins = await Promise.all((config?.plugins ?? []).map((plugin) => findPlugin(plugin, folders)));
    const { ignored, inferredParser } = await prettier.getFileInfo(filepath, { ignorePath, plugins });
    if (ignored || !(config?.parser ?? inferredParser)) return contents;

    let text = contents;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const formatted = await prettier.format(text, { ...config, plugins, filepath });
      if (formatted === text) break;
      text = formatted;
    }
    return text;
  };
}
