import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { messageOf, wholeFile, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { explainUnreadable, isInside, realPath, statusOf, type FileStatus } from './disk.js';
import type { DownloadPolicy } from './download.js';
import type { EasyMockLogin } from './easy-mock/server.js';
import { findFile } from './find-file.js';
import { limitExceeded } from './limits.js';
import { failedToParse, parseSource, readAsText, sourceOfObject, type Content } from './parse.js';
import { hasPluginFor, parseWithPlugins, readWithPlugins } from './parser-plugins.js';
import type { ReadSettings } from './settings.js';
import { isRemote, resolveUrl, type DocumentRequest, type Refusal, type Source } from './source.js';

/** Parsed files that a watcher keeps from one build to the next, by name. */
export type SourceCache = Map<string, { stamp: string; source: Source; status?: FileStatus }>;

const PARALLEL_DOWNLOADS = 8;

const forbidden = (message: string, hint?: string): Refusal => ({ code: 'forbidden-reference', message, hint });

/** The documents of one spec. Files are read at once; anything slower waits for `fetchPending`. */
export class Library {
  readonly #settings: ReadSettings;
  readonly #dependencies: Set<string>;
  readonly #cache: SourceCache | undefined;
  readonly #folder: string | undefined;
  readonly #opened = new Map<string, Source | Refusal>();
  readonly #byRealPath = new Map<string, Source>();
  readonly #pending = new Map<string, () => Promise<Source | Refusal>>();
  readonly #sources = new Set<Source>();
  #policy: Omit<DownloadPolicy, 'size'>;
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

  get problems(): Problem[] {
    return [...this.#sources].flatMap(({ problems }) => problems);
  }

  /** Takes a root file whose contents the caller already has. */
  async openContents(file: string, content: Uint8Array): Promise<Source> {
    this.#dependencies.add(file);
    this.#charge(file, content.length);
    const source = await this.#parseAny({ name: file, url: pathToFileURL(file).href, content }, false);
    this.#byRealPath.set(realPath(file), source);
    return source;
  }

  async openRootFile(file: string): Promise<Source | Refusal> {
    const opened = this.#readFile(file, 'the spec', false);
    return typeof opened === 'function' ? opened() : opened;
  }

  /** A user name and password in the URL become a header, so that no report or output repeats them. */
  async openRootUrl(url: URL): Promise<Source | Refusal> {
    const login = url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString('base64');
    const headers = { ...(login && { authorization: `Basic ${login}` }), ...this.#policy.headers };
    this.#policy = { ...this.#policy, origin: url.origin, headers };
    const address = url.origin + url.pathname + url.search;
    if (this.#settings.easyMock) return this.#openEasyMock(address, this.#settings.easyMock);
    const opened = await this.#download(address, false, true);
    for (const known of [address, 'url' in opened ? opened.url : address]) this.#opened.set(known, opened);
    return opened;
  }

  open = ({ address, from, url, acceptsText }: DocumentRequest): Source | Refusal | undefined => {
    // `$id` and `$self` say where a document is published, but its neighbours lie beside it.
    const target = resolveUrl(address, from.url) ?? url;
    const asText = acceptsText && !/\.(ya?ml|json)$/i.test(target);
    const key = asText ? `text ${target}` : target;
    const opened = this.#opened.get(key) ?? this.#pending.get(key) ?? this.#locate(target, address, from, asText);
    if (typeof opened === 'function') return void this.#pending.set(key, opened);
    this.#opened.set(key, opened);
    return opened;
  };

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

  dropPending(): void {
    this.#pending.clear();
  }

  #locate(
    url: string,
    address: string,
    from: Source,
    asText: boolean,
  ): Source | Refusal | (() => Promise<Source | Refusal>) {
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

  #readFile(file: string, subject: string, asText: boolean): Source | Refusal | (() => Promise<Source>) {
    this.#dependencies.add(file);
    const refusal = (thrown: unknown): Refusal => ({ code: 'unreadable', ...explainUnreadable(subject, file, thrown) });
    const cached = this.#cache?.get(file);
    let status: FileStatus;
    try {
      status = statusOf(file, cached?.status);
    } catch (thrown) {
      return refusal(thrown);
    }
    const known = asText ? undefined : this.#byRealPath.get(status.real);
    if (known) return known;
    this.#dependencies.add(status.real);
    this.#charge(file, status.size);

    const stamp = `${asText} ${status.stamp}`;
    const keep = (source: Source): Source => {
      this.#cache?.set(file, { stamp, source, status });
      if (!asText) this.#byRealPath.set(status.real, source);
      this.#sources.add(source);
      return source;
    };
    if (cached?.stamp === stamp) return keep(cached.source);

    let content: Content;
    try {
      content = { name: file, url: pathToFileURL(file).href, content: fs.readFileSync(file) };
    } catch (thrown) {
      return refusal(thrown);
    }
    if (!hasPluginFor(this.#settings.plugins.parse, 'canParse', content.url)) return keep(this.#parse(content, asText));
    return async () => keep(await this.#parseAny(content, asText));
  }

  async #download(url: string, asText: boolean, isInput = false): Promise<Source | Refusal> {
    const { limits } = this.#settings;
    this.#dependencies.add(url);
    this.#charge(url, 0);
    const { download } = await import('./download.js');
    const result = await download(url, { ...this.#policy, size: limits.size - this.#bytes }, isInput);
    if (typeof result === 'string' || 'code' in result) this.#cache?.delete(url);
    if (result === 'too-large') throw limitExceeded('size', limits, wholeFile(url));
    if ('code' in result)
      return isInput || result.code !== 'unreadable' ? result : { ...result, code: 'unresolved-reference' };
    this.#charge(url, result.content.length, 0);
    return this.#parseFetched(url, result, asText);
  }

  async #openEasyMock(url: string, login: EasyMockLogin): Promise<Source> {
    this.#dependencies.add(url);
    const { fetchListing } = await import('./easy-mock/server.js');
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
    this.#sources.add(source);
    return source;
  }

  async #readWithPlugin(url: string, asText: boolean): Promise<Source | Refusal> {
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

  #parse(content: Content, asText: boolean): Source {
    return asText ? readAsText(content) : parseSource(content, this.#settings.limits);
  }

  async #parseAny(content: Content, asText: boolean): Promise<Source> {
    const { plugins, limits } = this.#settings;
    const source = hasPluginFor(plugins.parse, 'canParse', content.url)
      ? await parseWithPlugins(content, plugins).then(
          (value) => sourceOfObject(value, content.name, content.url, limits),
          (thrown: unknown) => failedToParse(content, thrown),
        )
      : this.#parse(content, asText);
    this.#sources.add(source);
    return source;
  }

  #charge(name: string, bytes: number, files = 1): void {
    const { limits } = this.#settings;
    if ((this.#files += files) > limits.files) throw limitExceeded('files', limits, wholeFile(name));
    if ((this.#bytes += bytes) > limits.size) throw limitExceeded('size', limits, wholeFile(name));
  }
}
