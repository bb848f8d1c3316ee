// V8 compiles each function when it first runs, which is much of a short build. This keeps that work for the next one.
// Node has such a cache of its own only from version 22 on, and turns it on for a whole process.
// Only the command line uses this. A cached script would be hidden from a user's test runner or bundler.
import fs = require('node:fs');
import nodeModule = require('node:module');
import path = require('node:path');
import vm = require('node:vm');
import type { V8Flag } from '../load/host.js' with { 'resolution-mode': 'import' };

const { env } = process;

// Enough for a few versions of this package and of Node.
const MOST_FILES = 40;

const WRITABLE_BY_OTHERS = 0o022;

/** A folder of the user's own. The one for temporary files will not do, since it is shared and a cache is code. */
function cacheFolder(): string | undefined {
  const home = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && path.join(env.HOME, '.cache'));
  const isOff = env.NODE_DISABLE_COMPILE_CACHE || env.NODE_V8_COVERAGE;
  return home && !isOff && path.isAbsolute(home) ? path.join(home, 'openapi-compiler') : undefined;
}

/** V8 trusts a cache that has the right header, so one that was cut short or damaged must not reach it. */
function checksum(bytes: Buffer): number {
  return process.getBuiltinModule('node:zlib').crc32(bytes);
}

/** Whoever can write a cache can run code as this user. Windows has no such owners and modes. */
function isPrivate({ uid, mode }: fs.Stats): boolean {
  if (!process.geteuid) return true;
  return uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0;
}

function readCache(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    if (!isPrivate(fs.statSync(path.dirname(file)))) return undefined;
    // The open file is asked, since its name could lead to another one a moment later.
    descriptor = fs.openSync(file, 'r');
    if (!isPrivate(fs.fstatSync(descriptor))) return undefined;
    const stored = fs.readFileSync(descriptor);
    return stored.readUInt32LE() === checksum(stored.subarray(8)) ? stored.subarray(8) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function removeOldCaches(folder: string): void {
  const names = fs.readdirSync(folder).filter((name) => /\.cache(\.\d+)?$/.test(name));
  const caches = names.map((name) => {
    const file = path.join(folder, name);
    return { file, time: fs.statSync(file).mtimeMs };
  });
  caches.sort((a, b) => b.time - a.time);
  for (const { file } of caches.slice(MOST_FILES)) fs.rmSync(file, { force: true });
}

function writeCache(file: string, data: Buffer): void {
  const folder = path.dirname(file);
  const temporary = `${file}.${process.pid}`;
  // Eight bytes keep the data aligned.
  const head = Buffer.alloc(8);
  head.writeUInt32LE(checksum(data));
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivate(fs.statSync(folder))) return;
    fs.writeFileSync(temporary, Buffer.concat([head, data]), { mode: 0o600 });
    fs.renameSync(temporary, file);
    removeOldCaches(folder);
  } catch {
    // Without a cache, a build is only slower.
  }
}

let flags: V8Flag[] = [];

function applyFlags(state: keyof V8Flag): void {
  for (const flag of flags) process.getBuiltinModule('node:v8').setFlagsFromString(flag[state]);
}

function setFlags(wanted: V8Flag[]): void {
  flags = wanted;
  applyFlags('tuned');
}

/** A cache holds only for the flags that it was made with. */
function withUsualFlags<Result>(work: () => Result): Result {
  applyFlags('usual');
  const result = work();
  applyFlags('tuned');
  return result;
}

const exportsByFile = new Map<string, unknown>();
const uncached = new Map<string, vm.Script>();

/** The name changes with the script, and with the Node that runs it. */
function cacheFileFor(file: string, source: Buffer): string | undefined {
  const folder = cacheFolder();
  if (!folder) return undefined;
  const parts = [path.parse(file).name, process.version, process.arch, checksum(source), source.length];
  return path.join(folder, `${parts.join('-')}.cache`);
}

/** As `require`, for a file of this package. */
function runScript(file: string): unknown {
  if (exportsByFile.has(file)) return exportsByFile.get(file);
  const source = fs.readFileSync(file);
  const cacheFile = cacheFileFor(file, source);
  const cachedData = cacheFile ? readCache(cacheFile) : undefined;
  const code = `(function (exports, require, module, __filename) {${source.toString()}\n})`;
  const script = withUsualFlags(() => new vm.Script(code, { filename: file, cachedData }));
  if (cacheFile && (!cachedData || script.cachedDataRejected)) uncached.set(cacheFile, script);

  const own = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(own.exports, nodeModule.createRequire(file), own, file);
  exportsByFile.set(file, own.exports);
  return own.exports;
}

function saveCaches(): void {
  for (const [file, script] of uncached) {
    const data = withUsualFlags(() => script.createCachedData());
    writeCache(file, data);
  }
  uncached.clear();
}

export = { runScript, saveCaches, setFlags };
