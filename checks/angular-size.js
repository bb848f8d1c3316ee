// Makes production builds of an application with one call to Spotify's API. An import from the generated index must
// cost no more than one from the service's own file.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { CHECKS, install, newestNode, publicSpec, write } from './install.js';

const FOLDER = path.join(CHECKS, 'angular/work');
const ARCHITECT = path.join(install('angular'), '.bin/architect');
const IMPORTS = { direct: './api/services/albums.service.js', index: './api/index.js' };
/** The order of the modules decides which names are the shortest. */
const TOLERATED_BYTES = 200;

const main = (from) => `import { provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { AlbumsService } from '${from}';

@Component({ selector: 'app-root', template: '{{ name() }}' })
class App {
  readonly name = signal('');

  constructor() {
    inject(AlbumsService).getAnAlbum({ id: '1' }).subscribe(({ name }) => this.name.set(name));
  }
}

void bootstrapApplication(App, { providers: [provideHttpClient()] });
`;

function writeWorkspace() {
  const compilerOptions = { strict: true, skipLibCheck: true, isolatedModules: true, experimentalDecorators: true };
  write(
    path.join(FOLDER, 'tsconfig.json'),
    JSON.stringify({
      compilerOptions: { ...compilerOptions, target: 'es2022', module: 'preserve' },
      files: ['main.ts'],
    }),
  );
  const options = { browser: 'main.ts', tsConfig: 'tsconfig.json', index: false, outputPath: 'out', progress: false };
  const build = { builder: '@angular/build:application', options };
  const projects = { app: { root: '', projectType: 'application', architect: { build } } };
  write(
    path.join(FOLDER, 'angular.json'),
    JSON.stringify({ version: 1, cli: { cache: { enabled: false } }, projects }),
  );
}

function sizeOfBuild(from) {
  write(path.join(FOLDER, 'main.ts'), main(from));
  const { status, stdout, stderr } = spawnSync(newestNode(), [ARCHITECT, 'app:build'], {
    cwd: FOLDER,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`The build failed.\n${stdout}${stderr}`);
  return fs.statSync(path.join(FOLDER, 'out/browser/main.js')).size;
}

fs.rmSync(FOLDER, { recursive: true, force: true });
writeWorkspace();
for (const file of (await compile(publicSpec('spotify.com.json'), { codegen: { type: 'ngrx' } })).files)
  write(path.join(FOLDER, 'api', file.path), file.contents);

const [direct, index] = [IMPORTS.direct, IMPORTS.index].map(sizeOfBuild);
console.log(`One call with ngrx: ${index} bytes through the index, ${direct} by direct import`);
process.exitCode = index - direct > TOLERATED_BYTES ? 1 : 0;
