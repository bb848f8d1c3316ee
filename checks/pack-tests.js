// Runs `openapi-compiler test` on every built-in pack and every example pack, with a real judge as the command.
// Arguments choose packs by name. The commands need a POSIX shell.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CHECKS } from './install.js';

const ROOT = path.join(CHECKS, '..');
// Debian's packages are for its own Python, which may not be the first on the PATH.
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

/** A file of the repository, for a command that runs elsewhere. */
const own = (file) => `"$TEST_PROJECT/${file}"`;

const TSC = `cp ${own('checks/pack-tests/strict.json')} tsconfig.json && node ${own('node_modules/typescript-7/bin/tsc')}`;
const IMPORT_ALL = `${PYTHON} -B -W error ${own('checks/packs/import_all.py')}`;
const MYPY = `${PYTHON} -m mypy --strict --explicit-package-bases --cache-dir ${own('checks/work/pack-tests/mypy')} .`;

/** The judge of each pack, by the name of its folder, and any further flags. */
const JUDGES = {
  fetch: [TSC, '--var', 'validate=true'],
  'tanstack-query': [TSC],
  'angular-http': [TSC, '--var', 'servicePerOperation=true'],
  'angular-forms': [TSC],
  ngrx: [TSC],
  zod: [TSC],
  mock: [TSC],
  node: ['node api.cjs', '--filename', 'api.cjs'],
  angular: ['node --check api.js'],
  angularjs: ['node --check api.js'],
  markdown: [`node ${own('checks/pack-tests/markdown.js')}`],
  'json-schema': [`node ${own('checks/pack-tests/json-schema.js')}`],
  express: ['node routes.js'],
  go: ['go mod init example.test/api && go vet ./...'],
  'python-client': [`${IMPORT_ALL} && ${MYPY}`],
  postman: [`node ${own('checks/pack-tests/postman.js')}`],
  http: [`node ${own('checks/pack-tests/http.js')}`],
  python: [`${IMPORT_ALL} && ${MYPY}`],
};

function packsIn(folder) {
  const names = fs.readdirSync(path.join(ROOT, folder));
  return names.filter((name) => fs.existsSync(path.join(ROOT, folder, name, 'pack.yaml')));
}

/** Resolves to what went wrong, or to nothing. */
function test({ name, flags }) {
  if (!JUDGES[name]) return 'It has no judge in checks/pack-tests.js.';
  const args = ['dist/cli/bin.cjs', 'test', ...flags, '--run', ...JUDGES[name]];
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: ROOT }, (error, stdout, stderr) => resolve(error && stdout + stderr));
  });
}

const chosen = process.argv.slice(2);
const packs = [
  ...packsIn('example/packs').map((name) => ({ name, flags: ['--pack', `example/packs/${name}`] })),
  ...packsIn('templates').map((name) => ({ name, flags: ['--type', name] })),
].filter(({ name }) => !chosen.length || chosen.includes(name));

const waiting = [...packs];
let failed = 0;

async function work() {
  for (let pack = waiting.shift(); pack; pack = waiting.shift()) {
    const started = performance.now();
    const failure = await test(pack);
    const seconds = Math.round((performance.now() - started) / 1000);
    console.log(`${failure ? 'fails' : 'passes'}: ${pack.name} (${seconds} s)`);
    if (!failure) continue;
    console.log(failure.replace(/^ok .*\n/gm, ''));
    failed++;
  }
}

await Promise.all(Array.from({ length: os.availableParallelism() }, work));
console.log(`pack-tests: ${packs.length - failed} passed, ${failed} failed`);
process.exitCode = failed || !packs.length ? 1 : 0;
