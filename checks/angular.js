// Generates the three Angular packs for large real specs, and compiles them with the oldest and the newest Angular.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { CHECKS, install, newestNode, REAL_SPECS, write } from './install.js';

const SPECS = {
  example: path.join(CHECKS, '../example/api/index.yaml'),
  github: REAL_SPECS.GitHub(),
  stripe: REAL_SPECS.Stripe(),
};

const compilerOptions = {
  ...{
    strict: true,
    noUnusedLocals: true,
    noImplicitOverride: true,
    noPropertyAccessFromIndexSignature: true,
    isolatedModules: true,
  },
  ...{
    experimentalDecorators: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    rootDir: '.',
    outDir: 'out',
  },
};

// Each folder lies under the node_modules that it is to be compiled against.
const ANGULARS = [
  { modules: path.join(CHECKS, '../node_modules'), folder: path.join(CHECKS, 'work/angular'), node: process.execPath },
  { modules: install('angular'), folder: path.join(CHECKS, 'angular/work'), node: newestNode() },
];

let failures = 0;
for (const { modules, folder, node } of ANGULARS) {
  const { version } = JSON.parse(fs.readFileSync(path.join(modules, '@angular/core/package.json'), 'utf8'));
  for (const [name, spec] of Object.entries(SPECS)) {
    fs.rmSync(folder, { recursive: true, force: true });
    for (const type of ['angular-http', 'angular-forms', 'ngrx']) {
      for (const file of (await compile(spec, { codegen: { type } })).files)
        write(path.join(folder, type, file.path), file.contents);
    }
    write(
      path.join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, angularCompilerOptions: { strictTemplates: true } }),
    );
    const ngc = path.join(modules, '@angular/compiler-cli/bundles/src/bin/ngc.js');
    const { status } = spawnSync(node, ['--max-old-space-size=8192', ngc], { cwd: folder, stdio: 'inherit' });
    console.log(`${name} on Angular ${version}: ${status === 0 ? 'compiles' : 'fails'}`);
    failures += Number(status !== 0);
  }
}
process.exitCode = failures ? 1 : 0;
