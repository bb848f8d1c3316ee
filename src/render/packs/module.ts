import fs from 'node:fs';
import { dirname } from 'node:path';
import { didYouMean } from '../../diagnostics/near-miss.js';
import { error, Halt, wholeFile } from '../../diagnostics/problem.js';
import { enumerate, quote } from '../../diagnostics/wording.js';
import { importFrom } from '../../load/node-loader.js';
import { KINDS } from '../../view/kinds.js';
import type * as view from '../../view/types.js';
import { currentUrl } from './module-editions.js';
import { loadFailure } from './module-failures.js';
import { importsFrom } from './module-imports.js';

type Computed<Item> = Record<string, (item: Item, root: view.View) => unknown>;

/** What a pack's `pack.js`, `pack.mjs`, `pack.cjs`, `pack.ts` or `pack.mts` may export. */
export interface PackModule {
  /** Sections that change their text. The result is escaped for the file. `item` is the innermost item. */
  helpers?: Record<string, (text: string, item: unknown, root: view.View) => unknown>;
  /** The same, for a result that is code and is written as it is. */
  rawHelpers?: PackModule['helpers'];
  /** Further fields of the view, each computed when it is first read. */
  fields?: {
    root?: Computed<view.View>;
    api?: Computed<view.ApiView>;
    server?: Computed<view.ServerView>;
    securityScheme?: Computed<view.SecuritySchemeView>;
    tag?: Computed<view.TagView>;
    operation?: Computed<view.OperationView>;
    parameter?: Computed<view.ParameterView>;
    body?: Computed<view.BodyView>;
    response?: Computed<view.ResponseView>;
    content?: Computed<view.ContentView>;
    model?: Computed<view.ModelView>;
    property?: Computed<view.PropertyView>;
    declaration?: Computed<view.DeclarationView>;
    /** These reach parameters, contents, models, properties and declarations too. */
    value?: Computed<view.ValueView>;
  };
}

const EXPORTS = ['helpers', 'rawHelpers', 'fields'];

function checkExports(file: string, exported: Record<string, unknown>): void {
  const fail = (message: string, hint?: string): never => {
    throw new Halt(error('invalid-pack', wholeFile(file), message, hint));
  };
  const checkFunctions = (path: string, functions: unknown = {}): void => {
    if (typeof functions !== 'object' || !functions) return fail(`${quote(path)} must be an object of functions.`);
    for (const [name, value] of Object.entries(functions))
      if (typeof value !== 'function') fail(`${quote(`${path}.${name}`)} must be a function.`);
  };
  if (!EXPORTS.some((name) => name in exported)) {
    const hints = Object.keys(exported).map((name) => didYouMean(name, EXPORTS));
    fail(`The module exports none of ${enumerate(EXPORTS.map(quote), 'and')}.`, hints.find(Boolean));
  }
  checkFunctions('helpers', exported.helpers);
  checkFunctions('rawHelpers', exported.rawHelpers);
  for (const [kind, functions] of Object.entries(exported.fields ?? {})) {
    const kinds = Object.keys(KINDS);
    if (!kinds.includes(kind))
      fail(
        `${quote(`fields.${kind}`)} is no kind of thing in the view.`,
        didYouMean(kind, kinds) ?? `The kinds are ${enumerate(kinds, 'and')}.`,
      );
    checkFunctions(`fields.${kind}`, functions);
  }
}

/**
 * Imports a pack's module, anew if one of its scripts has changed since the last time. Those are the pack's own
 * `packScripts`, and the files that the module imports from anywhere. They are returned, and added to `dependencies`.
 */
export async function importPackModule(
  file: string,
  packScripts: string[],
  dependencies: Set<string>,
): Promise<{ exported: PackModule; scripts: string[] }> {
  const imports = importsFrom(file);
  const imported = imports.flatMap((one) => one.file ?? []);
  const isFile = (script: string): boolean => fs.existsSync(script) && fs.statSync(script).isFile();
  const scripts = [...new Set([file, ...imported.filter(isFile), ...packScripts])];
  for (const script of scripts) dependencies.add(script);
  let namespace: Record<string, unknown>;
  try {
    namespace = await importFrom(dirname(file), currentUrl(file, scripts));
  } catch (thrown) {
    // A watcher waits for those that are missing.
    for (const script of imported) dependencies.add(script);
    throw await loadFailure(thrown, file, scripts, imports);
  }
  const exported = { ...(namespace.default as object), ...namespace };
  checkExports(file, exported);
  return { exported, scripts };
}
