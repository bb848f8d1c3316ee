import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf, wholeFile, type Problem } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import type { Json } from '../../json/value.js';
import { explainUnreadable, isInside, realPath, statusOf, type FileStatus } from './disk.js';
import type { DownloadPolicy } from './download.js';
import { findFile } from './find-file.js';
import { limitExceeded } from '../limits.js';
import { failedToParse, parseSource, readAsText, sourceOfObject, type Content } from '../parse/parse.js';
import { hasPluginFor, parseWithPlugins, readWithPlugins } from './parser-plugins.js';
import type { EasyMockLogin, ReadSettings } from './settings.js';
import { baseInside } from '../refs/source-node.js';
import {
  isRemote,
  loginHeader,
  resolveUrl,
  type DocumentRequest,
  type ReadProblem,
  type Source,
} from '../../spec/source.js';

/** Parsed files that a watcher keeps from one build to the next, by name. */
export type SourceCache = Map<string, { stamp: string; source: Source; status?: FileStatus }>;

type Policy = Omit<DownloadPolicy, 'size'>;

const PARALLEL_DOWNLOADS = 8;

const forbidden = (message: string, hint?: string): ReadProblem => ({ code: 'forbidden-reference', message, hint });

/** The documents of one spec. Files are read at once; anything slower waits for `fetchPending`. */
export class DocumentStore {
  readonly #settings: ReadSettings;
  readonly #dependencies: Set<string>;
  readonly #cache: SourceCache | undefined;
  readonly #folder: string | undefined;
  readonly #opened = new Map<string, Source | ReadProblem>();
  readonly #byRealPath = new Map<string, Source>();
  readonly #pending = new Map<string, () => Promise<Source | ReadProblem>>();
  readonly #used = new Set<Source>();
  #policy: Policy;
  #bytes = 0;
  #files = 0;

  /** Every file and URL that is tried goes into `dependencies`, also if it is missing. */
  constructor(settings: ReadSettings, dependencies: Set<string>, cache?: SourceCache) {
    this.#settings = settings;
    this.#dependencies = dependencies;
    this.#cache = cache;
    this.#folder = settings.folder && realPath(settings.folder);
    this.#policy = { ...settings, origin: settings.headerOrigin };
  }

  /** Takes a root file whose contents the caller already has. */
  async openContents(file: string, content: Uint8Array): Promise<Source> {
    this.#dependencies.add(file);
    this.#countAgainstLimits(file, content.length);
    const source = await this.#parseWithAnyParser({ name: file, url: pathToFileURL(file).href, content }, false);
    this.#byRealPath.set(realPath(file), source);
    return source;
  }

  /** Opens a file that the user named. `subject` is what a report calls it. */
  async openFile(file: string, subject: string): Promise<Source | ReadProblem> {
    const opened = this.#readFile(file, subject, false);
    return typeof opened === 'function' ? opened() : opened;
  }

  /** A user name and password in the URL become a header, for all that is fetched from its origin. */
  async openRootUrl(url: URL): Promise<Source | ReadProblem> {
    this.#policy = { ...this.#policy, origin: url.origin, headers: { ...loginHeader(url), ...this.#policy.headers } };
    const address = url.origin + url.pathname + url.search;
    if (this.#settings.easyMock) return this.#openEasyMock(address, this.#settings.easyMock);
    const opened = await this.#download(address, false, this.#policy);
    this.#opened.set(address, opened);
    // A redirect gives the document a second URL.
    if ('url' in opened) this.#opened.set(opened.url, opened);
    return opened;
  }

  /** Opens another URL that the user named. It may be private, but gets the headers only on their origin. */
  openUrl(url: URL): Promise<Source | ReadProblem> {
    const headers = url.origin === this.#policy.origin ? this.#policy.headers : {};
    const policy = { ...this.#policy, origin: url.origin, headers: { ...headers, ...loginHeader(url) } };
    return this.#download(url.origin + url.pathname + url.search, false, policy);
  }

  /**
   * Under an `$id` or a `$self`, a reference has two readings: from the URL at which its document is published, and from
   * where that document was read. The second is for documents that have not been published yet.
   */
  open = (request: DocumentRequest): Source | ReadProblem | undefined => {
    const { address, from, url, acceptsText } = this.#settings.startsAtBase ? this.#fromBase(request) : request;
    const neighbourUrl = resolveUrl(address, from.url) ?? url;
    const openNeighbour = (): Source | ReadProblem | undefined =>
      this.#openAt(neighbourUrl, address, from, acceptsText);
    if (neighbourUrl === url) return this.#use(openNeighbour());

    // A local neighbour wins if it names itself with the published URL. A remote one is not worth fetching to find out.
    const local = isRemote(neighbourUrl) ? undefined : openNeighbour();
    if (local && 'url' in local && baseInside(local.value ?? null, local.url) === url) return this.#use(local);

    const published = this.#openAt(url, url, from, acceptsText);
    if (!published) return undefined;
    // Many servers answer any address with a page or a line of text.
    const isDocument = (value: Json | undefined): boolean =>
      value !== undefined && (acceptsText || typeof value !== 'string');
    if ('url' in published && isDocument(published.value)) return this.#use(published);

    const neighbour = openNeighbour();
    if (!neighbour || 'url' in neighbour) return this.#use(neighbour);
    if ('url' in published) return this.#use(published);
    return { ...neighbour, hint: neighbour.hint ?? published.message };
  };

  /** What is wrong with the documents that references have led to. */
  get problems(): Problem[] {
    return [...this.#used].flatMap(({ problems }) => problems);
  }

  /** Fetches what `open` had to put off, and says whether there was anything. */
  async fetchPending(): Promise<boolean> {
    const queue = [...this.#pending];
    const found = queue.length > 0;
    this.#pending.clear();
    const work = async (): Promise<void> => {
      for (let next = queue.shift(); next; next = queue.shift()) {
        const [key, read] = next;
        this.#opened.set(key, await read());
      }
    };
    // After a failure, emptying the queue stops the other workers.
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work)).finally(() => queue.splice(0));
    return found;
  }

  /** Leaves a document out of `problems`, until a reference leads to it again. */
  forget(source: Source): void {
    this.#used.delete(source);
  }

  dropPending(): void {
    this.#pending.clear();
  }

  /** The request as a file in the base folder would make it. A download has no way to that folder. */
  #fromBase(request: DocumentRequest): DocumentRequest {
    if (!request.from.url.startsWith('file:')) return request;
    const name = path.resolve(this.#settings.base ?? '', path.basename(request.from.name));
    const from = { ...request.from, name, url: pathToFileURL(name).href };
    return { ...request, from, url: resolveUrl(request.address, from.url) ?? request.url };
  }

  #use(opened: Source | ReadProblem | undefined): Source | ReadProblem | undefined {
    if (opened && 'url' in opened) this.#used.add(opened);
    return opened;
  }

  #openAt(url: string, address: string, from: Source, acceptsText: boolean): Source | ReadProblem | undefined {
    const asText = acceptsText && !/\.(ya?ml|json)$/i.test(url);
    const key = asText ? `text ${url}` : url;
    const opened = this.#opened.get(key) ?? this.#pending.get(key) ?? this.#readOrDefer(url, address, from, asText);
    if (typeof opened === 'function') {
      this.#pending.set(key, opened);
      return undefined;
    }
    this.#opened.set(key, opened);
    return 'code' in opened ? { ...opened, document: url } : opened;
  }

  /** Reads a document if the settings allow it. For one that takes time, it returns a function that does so. */
  #readOrDefer(
    url: string,
    address: string,
    from: Source,
    asText: boolean,
  ): Source | ReadProblem | (() => Promise<Source | ReadProblem>) {
    const { remote, files, plugins } = this.#settings;
    if (isRemote(url) && !remote && new URL(url).origin !== this.#policy.origin) {
      return forbidden(`The reference to ${url} is remote, and remote references are turned off.`);
    }
    // A document that was fetched may not reach anything local through a plugin.
    const mayUsePlugin = !isRemote(from.url) || isRemote(url);
    if (mayUsePlugin && hasPluginFor(plugins.resolve, 'canRead', url)) return () => this.#readWithPlugin(url, asText);
    if (isRemote(url)) return () => this.#download(url, asText);
    // Only on Windows can a file URL have a host.
    const filePrefix = process.platform === 'win32' ? 'file:' : 'file:///';
    if (!url.startsWith(filePrefix)) {
      return {
        code: 'unresolved-reference',
        message: `The reference ${quote(address)} is not a file, an HTTP URL or a known $id.`,
      };
    }
    if (!files) return forbidden(`The reference to ${quote(address)} leads to another file, and those are turned off.`);

    const file = findFile(address, from);
    if (this.#folder && !isInside(this.#folder, realPath(file))) {
      return forbidden(`The reference to ${quote(address)} leaves the folder that references are confined to.`);
    }
    const opened = this.#readFile(file, quote(address), asText);
    return 'code' in opened ? { ...opened, code: 'unresolved-reference' } : opened;
  }

  #readFile(file: string, subject: string, asText: boolean): Source | ReadProblem | (() => Promise<Source>) {
    this.#dependencies.add(file);
    const problem = (thrown: unknown): ReadProblem => ({
      code: 'unreadable',
      ...explainUnreadable(subject, file, thrown),
    });
    const cached = this.#cache?.get(file);
    let status: FileStatus;
    try {
      status = statusOf(file, cached?.status);
    } catch (thrown) {
      return problem(thrown);
    }
    const known = asText ? undefined : this.#byRealPath.get(status.real);
    if (known) return known;
    this.#dependencies.add(status.real);
    this.#countAgainstLimits(file, status.size);

    const stamp = `${asText} ${status.stamp}`;
    const keep = (source: Source): Source => {
      this.#cache?.set(file, { stamp, source, status });
      if (!asText) this.#byRealPath.set(status.real, source);
      return source;
    };
    if (cached?.stamp === stamp) return keep(cached.source);

    let content: Content;
    try {
      content = { name: file, url: pathToFileURL(file).href, content: fs.readFileSync(file) };
    } catch (thrown) {
      return problem(thrown);
    }
    if (!hasPluginFor(this.#settings.plugins.parse, 'canParse', content.url)) return keep(this.#parse(content, asText));
    return async () => keep(await this.#parseWithAnyParser(content, asText));
  }

  /** A URL that the user named comes with its own policy. */
  async #download(url: string, asText: boolean, ownPolicy?: Policy): Promise<Source | ReadProblem> {
    const { limits } = this.#settings;
    const isInput = ownPolicy !== undefined;
    this.#dependencies.add(url);
    this.#countAgainstLimits(url, 0);
    const { download } = await import('./download.js');
    const result = await download(url, { ...(ownPolicy ?? this.#policy), size: limits.size - this.#bytes }, isInput);
    if (typeof result === 'string' || 'code' in result) this.#cache?.delete(url);
    if (result === 'too-large') throw limitExceeded('size', limits, wholeFile(url));
    if ('code' in result) {
      const isBrokenReference = !isInput && result.code === 'unreadable';
      return isBrokenReference ? { ...result, code: 'unresolved-reference' } : result;
    }
    this.#countAgainstLimits(url, result.content.length, 0);
    return this.#parseFetched(url, { ...result, encodings: [result.charset] }, asText);
  }

  async #openEasyMock(url: string, login: EasyMockLogin): Promise<Source> {
    this.#dependencies.add(url);
    const { fetchListing } = await import('../convert/easy-mock/server.js');
    let content: string;
    try {
      content = await fetchListing(url, login, { ...this.#settings, headers: this.#policy.headers });
    } catch (thrown) {
      this.#cache?.delete(url);
      throw thrown;
    }
    return this.#parseFetched(url, { url, content }, false);
  }

  /** `result.url` is where the request for `url` ended up. */
  async #parseFetched(url: string, result: Omit<Content, 'name'>, asText: boolean): Promise<Source> {
    const { createHash } = await import('node:crypto');
    const stamp = `${asText} ${result.url} ${createHash('sha256').update(result.content).digest('hex')}`;
    const cached = this.#cache?.get(url);
    const source =
      cached?.stamp === stamp ? cached.source : await this.#parseWithAnyParser({ ...result, name: url }, asText);
    this.#cache?.set(url, { stamp, source });
    return source;
  }

  async #readWithPlugin(url: string, asText: boolean): Promise<Source | ReadProblem> {
    let content: unknown;
    try {
      content = await readWithPlugins(url, this.#settings.plugins);
    } catch (thrown) {
      return { code: 'unresolved-reference', message: `The resolver for ${url} failed: ${messageOf(thrown)}` };
    }
    if (typeof content === 'string' || content instanceof Uint8Array) {
      this.#countAgainstLimits(url, content.length);
      return this.#parseWithAnyParser({ name: url, url, content }, asText);
    }
    this.#countAgainstLimits(url, 0);
    return sourceOfObject(content, url, url, this.#settings.limits);
  }

  #parse(given: Content, asText: boolean): Source {
    const content = { ...given, encodings: [this.#settings.encoding, ...(given.encodings ?? [])] };
    return asText ? readAsText(content) : parseSource(content, this.#settings.limits);
  }

  async #parseWithAnyParser(content: Content, asText: boolean): Promise<Source> {
    const { plugins, limits } = this.#settings;
    if (!hasPluginFor(plugins.parse, 'canParse', content.url)) return this.#parse(content, asText);
    return parseWithPlugins(content, plugins).then(
      (value) => sourceOfObject(value, content.name, content.url, limits),
      (thrown: unknown) => failedToParse(content, thrown),
    );
  }

  #countAgainstLimits(name: string, bytes: number, files = 1): void {
    const { limits } = this.#settings;
    this.#files += files;
    if (this.#files > limits.files) throw limitExceeded('files', limits, wholeFile(name));
    this.#bytes += bytes;
    if (this.#bytes > limits.size) throw limitExceeded('size', limits, wholeFile(name));
  }
}
