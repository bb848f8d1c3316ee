import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { error, Halt, wholeFile, type Problem } from '../diagnostics/problem.js';
import { asObject } from '../json/value.js';
import { Identifiers } from './identifiers.js';
import { join } from './join.js';
import { Library, type SourceCache } from './library.js';
import { sourceOfObject } from './parse.js';
import type { ReadSettings } from './settings.js';
import { isRemote, type Refusal, type Source } from './source.js';
import type { Spec } from './spec.js';

/** A path, a URL, or a spec that is already an object. */
export type Input = string | URL | object;

/** A root file whose contents are at hand, and may differ from what is on disk. */
export class FileContents {
  readonly path: string;
  readonly contents: Uint8Array;

  constructor(file: string, contents: Uint8Array) {
    this.path = path.resolve(file);
    this.contents = contents;
  }
}

export interface LoadContext {
  problems: Problem[];
  dependencies: Set<string>;
  cache?: SourceCache | undefined;
}

const OBJECT_NAME = '<object>';

/** The path or URL of an input as reports name it, without any password. */
export function nameOfInput(input: Input): string {
  if (input instanceof FileContents) return input.path;
  if (typeof input !== 'string' && !(input instanceof URL)) return OBJECT_NAME;
  const address = String(input);
  if (isRemote(address)) return address.replace(/^(\w+:\/\/)[^/]*@/, '$1');
  return /^file:\/\//i.test(address) && URL.canParse(address) ? fileURLToPath(address) : path.resolve(address);
}

async function openRoot(input: Input, library: Library, settings: ReadSettings): Promise<Source | Refusal> {
  const name = nameOfInput(input);
  if (settings.easyMock && !isRemote(name))
    return { code: 'unreadable', message: 'With a project id, the input must be the URL of an Easy Mock server.' };
  if (input instanceof FileContents) return library.openContents(name, input.contents);
  if (name === OBJECT_NAME) return sourceOfObject(input, name, pathToFileURL(path.resolve(name)).href, settings.limits);
  if (!isRemote(name)) return library.openRootFile(name);
  const address = input as string | URL;
  return URL.canParse(address)
    ? library.openRootUrl(new URL(address))
    : { code: 'unreadable', message: 'This is not a valid URL.' };
}

async function upgrade(source: Source, library: Library, settings: ReadSettings, problems: Problem[]): Promise<Source> {
  const root = asObject(source.value);
  const isListing =
    !('openapi' in root || 'swagger' in root) &&
    ('mocks' in root || 'mocks' in asObject(root.data) || ('success' in root && 'code' in root));
  if (isListing) return (await import('./easy-mock/convert.js')).convertEasyMock(source, settings.limits, problems);
  if (!('swaggerVersion' in root)) return source;
  const { upgradeSwagger12 } = await import('./swagger-1.2.js');
  return upgradeSwagger12(source, library, settings.limits, problems);
}

/** Joining is synchronous, so it starts again whenever it has met documents that must first be fetched. */
async function joinAll(
  root: Source,
  library: Library,
  { limits, leavesExternal }: ReadSettings,
  problems: Problem[],
): Promise<Spec> {
  const identifiers = new Identifiers();
  for (;;) {
    const known = identifiers.places.size;
    const joined = join(root, { limits, leavesExternal, identifiers, open: library.open });
    // An `$id` in a file that was read late may be what an earlier reference meant, which then needs no download.
    const mayResolveNow = identifiers.places.size > known && (joined.problems.length || joined.spec.marks.broken.size);
    if (mayResolveNow) library.dropPending();
    else if (!(await library.fetchPending())) {
      for (const problem of joined.problems) problems.push(problem);
      return joined.spec;
    }
  }
}

/** Reads a spec and all that it refers to. What can be survived goes into `context.problems`; the rest halts. */
export async function load(
  input: Input,
  settings: ReadSettings,
  { problems, dependencies, cache }: LoadContext,
): Promise<Spec> {
  const library = new Library(settings, dependencies, cache);
  try {
    const opened = await openRoot(input, library, settings);
    if ('code' in opened)
      throw new Halt(error(opened.code, wholeFile(nameOfInput(input)), opened.message, opened.hint));
    if (opened.value === undefined) throw new Halt(opened.problems);
    return await joinAll(await upgrade(opened, library, settings, problems), library, settings, problems);
  } finally {
    for (const problem of library.problems) problems.push(problem);
  }
}
