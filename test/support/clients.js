import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { folder, read, ROOT, write } from './files.js';
import { generate } from './specs.js';

/** Writes a pack's output into a folder of its own. */
export async function generateInto(input, codegen, at = folder(), prefix = '') {
  for (const [name, contents] of Object.entries(await generate(input, { codegen }))) write(at(prefix + name), contents);
  return at;
}

export function bundle(entry, options) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'esm',
    nodePaths: [path.join(ROOT, 'node_modules')],
    ...options,
  });
  return outputFiles[0].text;
}

export async function importGenerated(input, codegen) {
  const at = await generateInto(input, codegen);
  write(at('bundle.mjs'), bundle(at('index.ts')));
  return import(pathToFileURL(at('bundle.mjs')));
}

export const fetchClient = (input, codegen) => importGenerated(input, { type: 'fetch', ...codegen });

export async function nodeClass(input, codegen) {
  const { 'api.js': code } = await generate(input, { codegen: { type: 'node', ...codegen } });
  return createRequire(import.meta.url)(folder({ 'api.cjs': code })('api.cjs'));
}

/** Puts a page of jsdom's at another address, without its cookies. */
export function movePage(page, url) {
  page.cookieJar.removeAllCookiesSync();
  page.reconfigure({ url });
  // XMLHttpRequest reads this, and `reconfigure` leaves it as it was.
  page.window._origin = new URL(url).origin;
}

/** A page with real AngularJS. It is slow to make, so a table of cases moves one page from server to server. */
export async function angularJsPage() {
  // Few of the tests that import this file need jsdom.
  const { JSDOM, VirtualConsole } = await import('jsdom');
  const page = new JSDOM('', { runScripts: 'outside-only', virtualConsole: new VirtualConsole() });
  const { window } = page;
  // Every browser has it, but jsdom does not.
  window.TextDecoder = TextDecoder;
  window.eval(read(path.join(ROOT, 'node_modules/angular/angular.min.js')));

  /** Starts a new application, with the generated module in it. */
  async function load(input, codegen) {
    const { 'api.js': code } = await generate(input, { codegen: { type: 'angular', ...codegen } });
    window.eval(code);
    const root = window.document.createElement('div');
    const injector = window.angular.bootstrap(root, [codegen?.moduleName ?? 'API'], { strictDi: true });
    const $rootScope = injector.get('$rootScope');
    /** Runs a call inside a digest, as an application would. */
    const digest = (call) =>
      new Promise((resolve, reject) => $rootScope.$apply(() => void call().then(resolve, reject)));
    return { window, injector, digest, API: injector.get(codegen?.className ?? 'API') };
  }

  return { goTo: (url) => movePage(page, url), load };
}

/** The generated module on a page of its own at `url`. */
export async function angularJs(input, url, codegen) {
  const page = await angularJsPage();
  page.goTo(url);
  return page.load(input, codegen);
}
