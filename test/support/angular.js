import assert from 'node:assert/strict';
import '@angular/compiler';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { XhrFactory } from '@angular/common';
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { provideZonelessChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { JSDOM, VirtualConsole } from 'jsdom';
import { bundle, movePage } from './clients.js';
import { project, read, ROOT, write } from './files.js';
import { node } from './processes.js';
import { importSharing, remembered } from './shared-runtime.js';
import { bytesOf } from './wire.js';

export { TestBed };

export const SHELTER = path.join(ROOT, 'test/fixtures/shelter.yaml');

/** The files that the docs' page shows, by name. */
export const DOCS_EXAMPLES = Object.fromEntries(
  [...read(path.join(ROOT, 'docs/angular.md')).matchAll(/^```ts\n\/\/ (\S+)\n([^]*?)^```/gm)].map((match) =>
    match.slice(1),
  ),
);

const NGC = path.join(ROOT, 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js');

const NATIVE = { Blob, File, FormData };
let page;

/** Gives the tests in this block a document, which Angular needs. */
export function withAngular() {
  before(() => {
    const { window } = new JSDOM();
    Object.assign(globalThis, { window, document: window.document, Node: window.Node });
    TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
  });
  afterEach(() => {
    TestBed.resetTestingModule();
    page?.window.stop();
    Object.assign(globalThis, NATIVE);
  });
  after(() => {
    TestBed.resetTestEnvironment();
    page?.window.close();
    page = undefined;
    for (const name of ['window', 'document', 'Node']) delete globalThis[name];
  });
}

export function configure(providers, interceptors = []) {
  TestBed.configureTestingModule({
    providers: [
      provideZonelessChangeDetection(),
      provideHttpClient(withFetch(), withInterceptors(interceptors)),
      ...providers,
    ],
  });
}

/** Configures Angular's XHR backend, on a page at `url`. Until the test ends, `Blob`, `File` and `FormData` are that page's. */
export function configureXhr(providers, url) {
  page ??= new JSDOM('', { virtualConsole: new VirtualConsole() });
  movePage(page, url);
  const { window } = page;
  Object.assign(globalThis, { Blob: window.Blob, File: window.File, FormData: window.FormData });
  // Every browser has it, but jsdom does not.
  window.Blob.prototype.arrayBuffer = async function () {
    return new Uint8Array(await bytesOf(this, window)).buffer;
  };
  const xhr = { provide: XhrFactory, useValue: { build: () => new window.XMLHttpRequest() } };
  TestBed.configureTestingModule({
    providers: [provideZonelessChangeDetection(), provideHttpClient(), xhr, ...providers],
  });
}

/** Runs Angular's own compiler on a project, as strictly as it goes. */
export async function compileAot(at) {
  const compilerOptions = {
    ...{
      strict: true,
      noUnusedLocals: true,
      noImplicitOverride: true,
      noImplicitReturns: true,
      noPropertyAccessFromIndexSignature: true,
    },
    ...{
      exactOptionalPropertyTypes: true,
      verbatimModuleSyntax: true,
      isolatedModules: true,
      experimentalDecorators: true,
      skipLibCheck: true,
    },
    ...{ target: 'es2022', module: 'preserve', types: [], rootDir: '.', outDir: 'out' },
  };
  write(at('tsconfig.json'), {
    compilerOptions,
    angularCompilerOptions: { strictTemplates: true, strictInjectionParameters: true },
  });
  return node([NGC], at());
}

/** A project for several blocks of tests, so that `ngc` starts once for all. */
export function aotProject() {
  const writers = [];
  const compiled = remembered(async () => {
    const at = project();
    for (const writeSources of writers) await writeSources(at);
    const { status, stdout, stderr } = await compileAot(at);
    assert.deepEqual([stdout + stderr, status], ['', 0]);
    return at;
  });
  return { add: (writeSources) => writers.push(writeSources), compiled };
}

export const sharedAngularClient = remembered((spec) => importSharing(spec, { type: 'angular-http' }));

let home;

/** Imports generated code so that it shares Angular with the tests. */
export function importWithAngular(entry) {
  const file = (home ??= project())(`${performance.now()}.mjs`);
  write(
    file,
    bundle(entry, { packages: 'external', tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } }),
  );
  return import(pathToFileURL(file));
}
