// With --parallel, a worker loads a module once but runs many files. Only hooks that are exported here reach them all.
import { leaveCommand } from './commands.js';
import { stopProcesses } from './processes.js';
import { stopServers } from './server.js';

export const mochaHooks = { afterEach: [leaveCommand, stopProcesses, stopServers] };
