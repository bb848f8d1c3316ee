import fs from 'node:fs';
import path from 'node:path';
import { nameOfInput } from '../load/load.js';
import { anchored } from '../options/settings.js';
import { isRemote } from '../spec/source.js';

export type WatchInput = string | URL | object;

/** A spec to watch, and the folder that its files are relative to, as with `gulp.src`. */
export interface FoundInput {
  input: WatchInput;
  name: string;
  base: string;
}

const SEARCH_INTERVAL = 500;
const GLOB_SYNTAX = /^!|[*?]|\[.+\]|\{.*(,|\.\.).*\}|[+@!]\(/;

/** A file whose name only looks like a glob is that file. */
const isGlob = (input: WatchInput): input is string =>
  typeof input === 'string' && !/^\s*\w{2,}:\/\//.test(input) && GLOB_SYNTAX.test(input) && !fs.existsSync(input);

/** The folders before the first wildcard, such as `specs/` in `specs/*.yaml`. */
function baseOf(glob: string): string {
  const names = glob.split('/');
  const firstWildcard = names.findIndex((name) => GLOB_SYNTAX.test(name) || name.includes('{'));
  if (firstWildcard === 0) return '';
  return `${names.slice(0, firstWildcard).join('/')}/`;
}

/** Calls `onChange` with the specs that the inputs stand for: soon, and again whenever a glob's matches change. */
export class InputFinder {
  readonly #cwd = process.cwd();
  readonly #fixed: FoundInput[];
  readonly #globs: string[];
  readonly #onChange: (found: FoundInput[]) => void;
  #names: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(inputs: WatchInput[], onChange: (found: FoundInput[]) => void) {
    this.#globs = inputs.filter(isGlob);
    this.#fixed = inputs
      .filter((input) => !isGlob(input))
      .map((input) => {
        const name = nameOfInput(input);
        const isFile = !isRemote(name) && path.isAbsolute(name);
        return { input: anchored(input), name, base: isFile ? path.dirname(name) : this.#cwd };
      });
    this.#onChange = onChange;
    void this.#search();
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  async #matches(pattern: string): Promise<FoundInput[]> {
    const { glob } = await import('tinyglobby');
    const ignore = this.#globs.filter((other) => other.startsWith('!')).map((other) => other.slice(1));
    if (!pattern.includes('node_modules')) ignore.push('**/node_modules/**');
    const files = await glob(pattern, { cwd: this.#cwd, ignore, expandDirectories: false });
    const base = path.resolve(this.#cwd, baseOf(pattern));
    return files
      .map((file) => path.resolve(this.#cwd, file))
      .sort()
      .map((name) => ({ input: name, name, base }));
  }

  async #search(): Promise<void> {
    const patterns = this.#globs.filter((pattern) => !pattern.startsWith('!'));
    const matches = (await Promise.all(patterns.map((pattern) => this.#matches(pattern)))).flat();
    if (this.#isClosed) return;
    const found = [...this.#fixed];
    const known = new Set(found.map(({ name }) => name));
    for (const match of matches) {
      if (!known.has(match.name)) found.push(match);
      known.add(match.name);
    }
    if (patterns.length) this.#timer = setTimeout(() => void this.#search(), SEARCH_INTERVAL);
    const names = [...known].join('\0');
    if (names === this.#names) return;
    this.#names = names;
    // Outside the promise chain, so that what a listener throws is not a rejection.
    process.nextTick(() => {
      if (!this.#isClosed) this.#onChange(found);
    });
  }
}
