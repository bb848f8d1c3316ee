// Several builds of a config as one run, whose paths start at the folder around them all.
import path from 'node:path';
import { error, wholeFile } from './diagnostics/problem.js';
import { toDiagnostics, withoutRepeats } from './diagnostics/to-diagnostics.js';
import { quote } from './diagnostics/wording.js';
import { nameOfInput } from './load/load.js';
import type { Build } from './options/builds.js';
import { findCollision, type OutputFile } from './render/output.js';
import { run, type Outcome, type Run } from './run.js';

export type BuildRun = Run & Pick<Build, 'number' | 'folder'>;

function movedInto(folder: string, file: OutputFile): OutputFile {
  // A spread would drop what the file holds for the writer, which is not enumerable.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(file)) as OutputFile;
  return Object.assign(copy, { path: path.posix.join(folder, file.path) });
}

/** It has files only if every build has succeeded, and no two write one path. */
export function joinOutcomes(runs: BuildRun[], outcomes: Outcome[]): Outcome {
  if (runs.length === 1 && !runs[0]!.folder) return outcomes[0]!;
  const writers = runs.map((build, index) => {
    const files = outcomes[index]!.files ?? [];
    return { ...build, files: files.map((file) => movedInto(build.folder, file)) };
  });
  const diagnostics = withoutRepeats(outcomes.flatMap((outcome) => outcome.diagnostics));
  const collision = findCollision(writers, ({ files }) => files.map((file) => file.path));
  if (collision) {
    const { first, second } = collision;
    const message = `The builds ${first.number} and ${second.number} both write ${quote(collision.path)}.`;
    const hint = 'Give each an "out" or a "filename" of its own.';
    diagnostics.push(
      ...toDiagnostics([error('output-collision', wholeFile(nameOfInput(second.input)), message, hint)]),
    );
  }
  const hasFailed = collision !== undefined || outcomes.some(({ files }) => !files);
  return {
    files: hasFailed ? undefined : writers.flatMap(({ files }) => files),
    diagnostics,
    dependencies: [...new Set(outcomes.flatMap(({ dependencies }) => dependencies))],
    operations: outcomes.reduce((sum, { operations }) => sum + operations, 0),
  };
}

export async function runBuilds(runs: BuildRun[]): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  for (const one of runs) outcomes.push(await run(one));
  return joinOutcomes(runs, outcomes);
}
