// How the plugin and the watcher keep the files of several specs apart.
import path from 'node:path';
import Vinyl from 'vinyl';
import { displayName } from '../diagnostics/format.js';
import { error, wholeFile } from '../diagnostics/problem.js';
import { SpecError } from '../diagnostics/spec-error.js';
import { toDiagnostics } from '../diagnostics/to-diagnostics.js';
import { quote } from '../diagnostics/wording.js';
import { filename as checkFilename, OptionError, type Check } from '../options/checks.js';
import { pathIdentity, windowsFlaw, type OutputFile } from '../render/output.js';

export type Filename = string | ((file: Vinyl) => string);

const portableName: Check = (value, name) => {
  checkFilename(value, name);
  const flaw = windowsFlaw(value as string);
  if (flaw) throw new OptionError(`The option ${quote(name)} ${flaw}: ${quote(value as string)}.`);
};

export const nameOrFunction: Check = (value, name) =>
  typeof value === 'function' ? undefined : portableName(value, name);

/** What a `filename` function sees of a spec that no stream has brought. A URL is a file named as its last segment. */
export function standInFor(name: string, cwd: string, base: string): Vinyl {
  if (path.isAbsolute(name)) return new Vinyl({ cwd, base, path: name });
  const withoutQuery = name.replace(/[?#].*/, '');
  return new Vinyl({ cwd, base, path: path.join(base, path.posix.basename(withoutQuery)) });
}

export function filenameFor(spec: Vinyl, naming: Filename | undefined): string | undefined {
  if (typeof naming !== 'function') return naming;
  const filename = naming(spec);
  portableName(filename, 'filename()');
  return filename;
}

/** Two specs may not write one file. One spec may come again, and then gives up the paths that it had. */
export class PathOwners {
  readonly #owners = new Map<string, string>();

  claim(spec: string, files: OutputFile[]): void {
    const identityOf = (file: OutputFile): string => pathIdentity(path.normalize(file.path));
    for (const file of files) {
      const owner = this.#owners.get(identityOf(file)) ?? spec;
      if (owner === spec) continue;
      const message = `This spec and ${displayName(owner)} would both be written to ${path.normalize(file.path)}.`;
      const hint = 'Make "filename" a function of the input file.';
      throw new SpecError(toDiagnostics([error('output-collision', wholeFile(spec), message, hint)]));
    }
    for (const [identity, owner] of this.#owners) if (owner === spec) this.#owners.delete(identity);
    for (const file of files) this.#owners.set(identityOf(file), spec);
  }
}
