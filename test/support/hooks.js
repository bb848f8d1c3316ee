// With --parallel, a worker loads a module once but runs many files. Only hooks that are exported here reach them all.
import { stopProcesses } from './processes.js';
import { stopServers } from './server.js';

export const mochaHooks = { afterEach: [stopProcesses, stopServers] };
