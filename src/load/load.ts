import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { error, Halt, wholeFile, type Problem } from '../diagnostics/problem.js';
import { shownName } from '../diagnostics/secrets.js';
import { splitUserInfo } from '../diagnostics/user-info.js';
import { asObject, type JsonObject } from '../json/value.js';
import { Identifiers } from './refs/identifiers.js';
import { join, type Joined, type JoinOptions } from './refs/join.js';
import { DocumentStore, type SourceCache } from './read/document-store.js';
import { sourceOfObject } from './parse/parse.js';
import type { Relocate } from './refs/resolver.js';
import type { ReadSettings } from './read/settings.js';
import { escapeUserInfo, isRemote, type OpenDocument, type ReadProblem, type Source } from '../spec/source.js';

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

/** The absolute path or the URL of an input, without any password. */
export function nameOfInput(input: Input): string {
  return nameFrom('', input);
}

/** The same, for a path that is relative to `base`. */
export function nameFrom(base: string, input: Input): string {
  if (input instanceof FileContents) return input.path;
  if (typeof input !== 'string' && !(input instanceof URL)) return OBJECT_NAME;
  const address = String(input);
  if (isRemote(address)) return splitUserInfo(address).url;
  if (/^file:\/\//i.test(address) && URL.canParse(address)) return fileURLToPath(address);
  // A URL with a slip in its scheme is taken for a path, in which reports would not find its secrets.
  return path.resolve(base, /^\s*\w{2,}:\/\//.test(address) ? shownName(address) : address);
}

/** Whether a document is the listing of an Easy Mock project, or a reply of that server. */
function isFromEasyMock(root: JsonObject): boolean {
  if ('openapi' in root || 'swagger' in root) return false;
  return 'mocks' in root || 'mocks' in asObject(root.data) || ('success' in root && 'code' in root);
}

/** Reads the documents of one spec. What can be survived goes into `context.problems`; the rest halts. */
export class Loader {
  readonly #settings: ReadSettings;
  readonly #problems: Problem[];
  readonly #store: DocumentStore;

  constructor(settings: ReadSettings, { problems, dependencies, cache }: LoadContext) {
    this.#settings = settings;
    this.#problems = problems;
    this.#store = new DocumentStore(settings, dependencies, cache);
  }

  /** The root document, upgraded if it is in an older or foreign format. */
  async openRoot(input: Input): Promise<Source> {
    const name = nameOfInput(input);
    if (this.#settings.easyMock && !isRemote(name)) {
      const message = 'With a project id, the input must be the URL of an Easy Mock server.';
      throw new Halt(error('unreadable', wholeFile(name), message));
    }
    return this.#upgrade(await this.#open(input, name, 'the spec', (url) => this.#store.openRootUrl(url)));
  }

  /** Another document that the user named. Reports call it `subject`, and its file `objectName` if it is an object. */
  openOther(input: Input, subject: string, objectName: string): Promise<Source> {
    const name = nameOfInput(input);
    return this.#open(input, name === OBJECT_NAME ? objectName : name, subject, (url) => this.#store.openUrl(url));
  }

  /** Joins a spec. `relocate` is for one that has been bundled before. */
  join(root: Source, relocate?: Relocate): Promise<Joined> {
    return this.#join(root, { relocate });
  }

  /** The spec as one document with its flaws left in, if it is more than one. */
  async bundle(root: Source): Promise<Joined | undefined> {
    const others = new Set<Source>();
    const joined = await this.#join(root, { keepsFlaws: true }, others);
    // A file that cannot be parsed is a mistake only if a later join still comes to it.
    for (const source of others) if (source.value === undefined) this.#store.forget(source);
    return others.size ? joined : undefined;
  }

  /** Reports what is wrong with the files that references have led to. */
  finish(): void {
    for (const problem of this.#store.problems) this.#problems.push(problem);
  }

  /** Joining is synchronous, so it starts again whenever it has met documents that must first be fetched. */
  async #join(
    root: Source,
    options: Pick<JoinOptions, 'keepsFlaws' | 'relocate'>,
    others?: Set<Source>,
  ): Promise<Joined> {
    const { limits, leavesExternal } = this.#settings;
    const identifiers = new Identifiers();
    const open: OpenDocument = (request) => {
      const opened = this.#store.open(request);
      if (!opened || !('url' in opened)) return opened;
      // The store has the root file as it is written, without its overlays.
      if (opened.url === root.url) return root;
      others?.add(opened);
      return opened;
    };
    for (;;) {
      const known = identifiers.nodes.size;
      const joined = join(root, { ...options, limits, leavesExternal, identifiers, open });
      // An `$id` in a file that was read late may be what an earlier reference meant, which then needs no download.
      const hasFailures = joined.problems.length > 0 || joined.spec.marks.broken.size > 0;
      if (hasFailures && identifiers.nodes.size > known) {
        this.#store.dropPending();
        continue;
      }
      const hasFetched = await this.#store.fetchPending();
      if (!hasFetched) return joined;
    }
  }

  async #open(
    input: Input,
    name: string,
    subject: string,
    openUrl: (url: URL) => Promise<Source | ReadProblem>,
  ): Promise<Source> {
    const opened = await this.#read(input, name, subject, openUrl);
    if ('code' in opened) throw new Halt(error(opened.code, wholeFile(name), opened.message, opened.hint));
    if (opened.value === undefined) throw new Halt(opened.problems);
    for (const problem of opened.problems) this.#problems.push(problem);
    return opened;
  }

  async #read(
    input: Input,
    name: string,
    subject: string,
    openUrl: (url: URL) => Promise<Source | ReadProblem>,
  ): Promise<Source | ReadProblem> {
    if (input instanceof FileContents) return this.#store.openContents(name, input.contents);
    if (typeof input !== 'string' && !(input instanceof URL)) {
      const url = pathToFileURL(path.resolve(this.#settings.base ?? '', name)).href;
      return sourceOfObject(input, name, url, this.#settings.limits);
    }
    if (!isRemote(name)) return this.#store.openFile(name, subject);
    const address = escapeUserInfo(String(input));
    if (!URL.canParse(address)) return { code: 'unreadable', message: 'This is not a valid URL.' };
    return openUrl(new URL(address));
  }

  async #upgrade(source: Source): Promise<Source> {
    const { limits } = this.#settings;
    const root = asObject(source.value);
    if (isFromEasyMock(root)) {
      const { convertEasyMock } = await import('./convert/easy-mock/convert.js');
      return convertEasyMock(source, limits, this.#problems);
    }
    if (!('swaggerVersion' in root)) return source;
    const { upgradeSwagger12 } = await import('./convert/swagger-1.2.js');
    return upgradeSwagger12(source, this.#store, limits, this.#problems);
  }
}
