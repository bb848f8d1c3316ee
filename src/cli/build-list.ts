// What `build` is to do, from its flags or from a config.
import path from 'node:path';
import type { Outcome, Run } from '../run.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { displayName } from '../diagnostics/format.js';
import { error, type Position } from '../diagnostics/problem.js';
import { shownName } from '../diagnostics/secrets.js';
import { toDiagnostics } from '../diagnostics/to-diagnostics.js';
import { quote } from '../diagnostics/wording.js';
import { nameOfInput } from '../load/load.js';
import { isInside, realPath } from '../load/read/disk.js';
import { OptionError } from '../options/checks.js';
import { SPEC_FILE } from '../options/config.js';
import { readOptions } from '../options/settings.js';
import { windowsFlaw, findCollision } from '../render/output.js';
import type { Call } from './command.js';
import { filenameOf, specOptions, TARGET_FLAGS, targetOptions } from './spec-flags.js';

export interface Build extends Run {
  /** The folder whose manifest lists its files, and those of the other builds that write into it. */
  out: string;
  /** The build's own folder, relative to `out` and with forward slashes. */
  folder: string;
  /** Where a config asks for it. */
  at?: Position;
}

/** The segments of a path or a URL, without its extension and without the secrets in its query. */
function segmentsOf(input: string): string[] {
  const withoutSecrets = shownName(nameOfInput(input)).replace(/[?&]([^?&=]*=)?\*{3}(?=&|$)/g, '');
  return withoutSecrets.replace(/\.\w+$/, '').split(/[\\/?]+/);
}

/** A name that every file system accepts. */
function folderName(segments: string[]): string {
  const name = segments.join('-').replace(/[<>:"|*]|^\.+/g, '_');
  return windowsFlaw(name) ? `_${name}_` : name;
}

/** Several specs each get a folder, named by as much of their paths as tells them apart. */
function foldersFor(inputs: string[]): string[] {
  if (inputs.length === 1) return [''];
  const paths = inputs.map(segmentsOf);
  for (let length = 1; paths.some((segments) => segments.length >= length); length++) {
    const folders = paths.map((segments) => folderName(segments.slice(-length)));
    const distinct = new Set(folders.map((folder) => folder.toLowerCase()));
    if (distinct.size === folders.length) return folders;
  }
  throw new OptionError('Two of the specs have the same name, and would share one folder.');
}

export function buildsOfFlags(call: Call): Build[] {
  const out = call.one('out');
  if (!out) throw new OptionError('build needs --out DIR.');
  const { codegen } = targetOptions(call);
  const filename = filenameOf(call) ?? (codegen ? undefined : SPEC_FILE);
  const settings = readOptions({ ...specOptions(call), codegen, filename });
  return foldersFor(call.operands).map((folder, index) => ({
    input: call.operands[index]!,
    settings,
    filename,
    destination: path.resolve(out, folder),
    out: path.resolve(out),
    folder,
  }));
}

export async function buildsOfConfig(file: string, call: Call): Promise<Build[]> {
  const refused = [...Object.keys(TARGET_FLAGS), 'filename', 'format'].find((flag) => call.has(flag));
  if (refused)
    throw new OptionError(`--${refused} needs a SPEC. Without one, ${displayName(file)} says what to generate.`);
  const { readConfig } = await import('./config/read-config.js');
  const entries = await readConfig(file);
  if (call.has('out') && entries.length > 1)
    throw new OptionError(
      `--out cannot stand for the folders of the ${entries.length} builds in ${displayName(file)}.`,
    );

  const destinations = entries.map(({ out }) => path.resolve(call.one('out') ?? out));
  const outermostFirst = destinations.toSorted((a, b) => realPath(a).length - realPath(b).length);
  return entries.map(({ input, options, base, at }, index) => {
    const destination = destinations[index]!;
    // A build that writes inside the folder of another shares that one's manifest.
    const out = outermostFirst.find((outer) => isInside(realPath(outer), realPath(destination)))!;
    const folder = path.relative(realPath(out), realPath(destination)).replaceAll(path.sep, '/');
    const filename = options.filename ?? (options.codegen ? undefined : SPEC_FILE);
    const settings = readOptions({ ...specOptions(call, options), filename }, {}, base);
    return { input, settings, filename, destination, out, folder, at: at('out') };
  });
}

/** An error if two builds of a config write one path. */
export function collisionsOf(builds: Build[], outcomes: Outcome[]): Diagnostic[] {
  const writers = builds.map((build, index) => ({ ...build, number: index + 1, files: outcomes[index]?.files ?? [] }));
  const collision = findCollision(writers, ({ out, folder, files }) =>
    files.map((file) => path.join(out, folder, file.path).replaceAll(path.sep, '/')),
  );
  const at = collision?.second.at;
  if (!at) return [];
  const [first, second] = [collision.first, collision.second].map(
    ({ number, input }) => `${number} (${displayName(shownName(nameOfInput(input)))})`,
  );
  const message = `The builds ${first} and ${second} both write ${quote(displayName(collision.path))}.`;
  return toDiagnostics([error('output-collision', at, message, 'Give each an "out" or a "filename" of its own.')]);
}
