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
    this.#charge(file, content.length);
    const source = await this.#parseAny({ name: file, url: pathToFileURL(file).href, content }, false);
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
    for (const known of [address, 'url' in opened ? opened.url : address]) this.#opened.set(known, opened);
    return opened;
  }

  /** Opens another URL that the user named. It may be private, but gets the headers only on their origin. */
  openUrl(url: URL): Promise<Source | ReadProblem> {
    const headers = url.origin === this.#policy.origin ? this.#policy.headers : {};
    const policy = { ...this.#policy, origin: url.origin, headers: { ...headers, ...loginHeader(url) } };
    return this.#download(url.origin + url.pathname + url.search, false, policy);
  }

  /** `$id` and `$self` say where a document is published. Until it is, its neighbours lie beside it. */
  open = (request: DocumentRequest): Source | ReadProblem | undefined => {
    const { address, from, url, acceptsText } = this.#settings.startsAtBase ? this.#fromBase(request) : request;
    const besideUrl = resolveUrl(address, from.url) ?? url;
    // A neighbour on the network need not be fetched before the document that would win over it.
    const beside = (): Source | ReadProblem | undefined => this.#openAt(besideUrl, address, from, acceptsText);
    if (besideUrl === url) return this.#use(beside());
    const local = isRemote(besideUrl) ? undefined : beside();
    if (local && 'url' in local && baseInside(local.value ?? null, local.url) === url) return this.#use(local);
    const published = this.#openAt(url, url, from, acceptsText);
    // Many servers answer any address with a page or a line of text.
    const isDocument = (value: Json | undefined): boolean =>
      value !== undefined && (acceptsText || typeof value !== 'string');
    if (!published || ('url' in published && isDocument(published.value))) return this.#use(published);
    const fallback = beside();
    if (!fallback || 'url' in fallback) return this.#use(fallback);
    return 'url' in published ? this.#use(published) : { ...fallback, hint: fallback.hint ?? published.message };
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
      for (let next = queue.shift(); next; next = queue.shift()) this.#opened.set(next[0], await next[1]());
    };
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
    const opened = this.#opened.get(key) ?? this.#pending.get(key) ?? this.#locate(url, address, from, asText);
    if (typeof opened === 'function') return void this.#pending.set(key, opened);
    this.#opened.set(key, opened);
    return 'code' in opened ? { ...opened, document: url } : opened;
  }

  #locate(
    url: string,
    address: string,
    from: Source,
    asText: boolean,
  ): Source | ReadProblem | (() => Promise<Source | ReadProblem>) {
    const { remote, files, plugins } = this.#settings;
    if (isRemote(url) && !remote && new URL(url).origin !== this.#policy.origin) {
      return forbidden(`The reference to ${url} is remote, and remote references are turned off.`);
    }
    if (!isRemote(from.url) || isRemote(url)) {
      if (hasPluginFor(plugins.resolve, 'canRead', url)) return () => this.#readWithPlugin(url, asText);
    }
    if (isRemote(url)) return () => this.#download(url, asText);
    if (!url.startsWith('file:///') && !(process.platform === 'win32' && url.startsWith('file:'))) {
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
    this.#charge(file, status.size);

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
    return async () => keep(await this.#parseAny(content, asText));
  }

  /** A URL that the user named comes with its own policy. */
  async #download(url: string, asText: boolean, ownPolicy?: Policy): Promise<Source | ReadProblem> {
    const { limits } = this.#settings;
    const isInput = ownPolicy !== undefined;
    this.#dependencies.add(url);
    this.#charge(url, 0);
    const { download } = await import('./download.js');
    const result = await download(url, { ...(ownPolicy ?? this.#policy), size: limits.size - this.#bytes }, isInput);
    if (typeof result === 'string' || 'code' in result) this.#cache?.delete(url);
    if (result === 'too-large') throw limitExceeded('size', limits, wholeFile(url));
    if ('code' in result)
      return isInput || result.code !== 'unreadable' ? result : { ...result, code: 'unresolved-reference' };
    this.#charge(url, result.content.length, 0);
    return this.#parseFetched(url, { ...result, encodings: [result.charset] }, asText);
  }

  async #openEasyMock(url: string, login: EasyMockLogin): Promise<Source> {
    this.#dependencies.add(url);
    const { fetchListing } = await import('../convert/easy-mock/server.js');
    const content = await fetchListing(url, login, { ...this.#settings, headers: this.#policy.headers }).catch(
      (thrown: unknown) => {
        this.#cache?.delete(url);
        throw thrown;
      },
    );
    return this.#parseFetched(url, { url, content }, false);
  }

  /** `result.url` is where the request for `url` ended up. */
  async #parseFetched(url: string, result: Omit<Content, 'name'>, asText: boolean): Promise<Source> {
    const { createHash } = await import('node:crypto');
    const stamp = `${asText} ${result.url} ${createHash('sha256').update(result.content).digest('hex')}`;
    const cached = this.#cache?.get(url);
    const source = cached?.stamp === stamp ? cached.source : await this.#parseAny({ ...result, name: url }, asText);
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
    const isText = typeof content === 'string' || content instanceof Uint8Array;
    this.#charge(url, isText ? (content as string).length : 0);
    if (isText) return this.#parseAny({ name: url, url, content: content as Content['content'] }, asText);
    return sourceOfObject(content, url, url, this.#settings.limits);
  }

  #parse(given: Content, asText: boolean): Source {
    const content = { ...given, encodings: [this.#settings.encoding, ...(given.encodings ?? [])] };
    return asText ? readAsText(content) : parseSource(content, this.#settings.limits);
  }

  async #parseAny(content: Content, asText: boolean): Promise<Source> {
    const { plugins, limits } = this.#settings;
    return hasPluginFor(plugins.parse, 'canParse', content.url)
      ? parseWithPlugins(content, plugins).then(
          (value) => sourceOfObject(value, content.name, content.url, limits),
          (thrown: unknown) => failedToParse(content, thrown),
        )
      : this.#parse(content, asText);
  }

  #charge(name: string, bytes: number, files = 1): void {
    const { limits } = this.#settings;
    if ((this.#files += files) > limits.files) throw limitExceeded('files', limits, wholeFile(name));
    if ((this.#bytes += bytes) > limits.size) throw limitExceeded('size', limits, wholeFile(name));
  }
}
