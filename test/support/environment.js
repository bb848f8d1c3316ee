// Mocha loads this before any test, so that the tests and their child processes all get these settings.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import './source-maps.cjs';

// Mocha kills its workers, which so cannot tidy up. Their folders therefore lie inside that of the main process.
const parent = process.env.OPENAPI_COMPILER_SCRATCH ?? os.tmpdir();
export const scratch = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'openapi-compiler-')));
process.env.OPENAPI_COMPILER_SCRATCH = scratch;

process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

// Copies of edited output and code caches go there, and not into the home folder of whoever runs the tests.
process.env.XDG_STATE_HOME = path.join(scratch, 'state');
process.env.XDG_CACHE_HOME = path.join(scratch, 'cache');

// With this set, Node parses every certificate at each start, which takes longer than a small build. No test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

const sourceMaps = fileURLToPath(new URL('source-maps.cjs', import.meta.url));
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(sourceMaps)}`.trim();
