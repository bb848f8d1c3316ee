// Every entry of the package for Node starts the one bundled program from here.
import path = require('node:path');
import type { host } from '../load/host.js' with { 'resolution-mode': 'import' };
import codeCache = require('./code-cache.cjs');

type Entry = 'commandLine' | 'library' | 'client';

type Program = Record<Entry, () => unknown> & { host: typeof host };

function load(entry: Entry): unknown {
  const runScript = (file: string): unknown => codeCache.runScript(file, entry);
  const program = runScript(path.join(__dirname, 'program.cjs')) as Program;
  const noteBuild = (): void => {
    if (!process.listeners('exit').includes(codeCache.saveCaches)) process.on('exit', codeCache.saveCaches);
  };
  const importModule = (url: string): Promise<unknown> => import(url);
  Object.assign(program.host, { runScript, noteBuild, importModule, setFlags: codeCache.setFlags });
  return program[entry]();
}

export = load;
