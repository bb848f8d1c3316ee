import path from 'node:path';
import { error, Halt, type Position } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { foldersOf, pathIdentity, windowsFlaw } from '../output.js';

const HINT = 'Build the path from {{fileName}}, which is safe and unique.';

function flawOf(output: string): string | undefined {
  if (/^(\/|[a-z]:)/i.test(output) || path.posix.normalize(output).split('/')[0] === '..')
    return 'leaves the destination';
  if (/(^|\/)\.{0,2}$/.test(output)) return 'has no file name';
  if (/[<>:"|?*\p{Cc}]/u.test(output)) return 'has a character that file systems refuse';
  if (output.split('/').some((name) => Buffer.byteLength(name) > 255)) return 'has a name that is too long';
  return windowsFlaw(output);
}

/** The paths of one run's files. */
export class OutputPaths {
  /** What each path is taken by, as a file or as a folder. */
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, string>();

  /** Returns the path in its normal form. `owner` is how a message names what the file is for. */
  claim(written: string, owner: string, at: Position): string {
    const output = written.trim().replaceAll('\\', '/');
    const flaw = flawOf(output);
    if (flaw)
      throw new Halt(error('invalid-output-path', at, `The output path ${quote(written)} of ${owner} ${flaw}.`, HINT));

    const normal = path.posix.normalize(output);
    const identity = pathIdentity(normal);
    const folders = foldersOf(identity);
    const rival =
      this.#folders.get(identity) ?? [identity, ...folders].map((taken) => this.#files.get(taken)).find(Boolean);
    const description = `${quote(normal)} of ${owner}`;
    if (rival)
      throw new Halt(error('output-collision', at, `The output path ${description} collides with ${rival}.`, HINT));
    this.#files.set(identity, description);
    for (const folder of folders) this.#folders.set(folder, description);
    return normal;
  }
}
