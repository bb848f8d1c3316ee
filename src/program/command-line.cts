// Starts the command line, for which the bundled program and the package's other scripts run with a code cache.
import path = require('node:path');
import type { host } from '../load/host.js' with { 'resolution-mode': 'import' };
import codeCache = require('./code-cache.cjs');

interface Program {
  host: typeof host;
  commandLine: () => void;
}

const program = codeCache.runScript(path.join(__dirname, 'program.cjs')) as Program;

program.host.ownFile = (relative) =>
  relative.endsWith('.cjs') ? codeCache.runScript(path.join(__dirname, '../..', relative)) : undefined;

program.host.noteBuild = () => {
  if (!process.listeners('exit').includes(codeCache.saveCaches)) process.on('exit', codeCache.saveCaches);
};

program.host.setFlags = codeCache.setFlags;

program.commandLine();
