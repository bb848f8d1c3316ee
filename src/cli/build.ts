import fs from 'node:fs';
import path from 'node:path';
import { run, type Outcome } from '../run.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { displayName, logDiagnostics } from '../diagnostics/format.js';
import { printable } from '../diagnostics/frame.js';
import { isError, messageOf } from '../diagnostics/problem.js';
import { withoutRepeats } from '../diagnostics/to-diagnostics.js';
import { count } from '../diagnostics/wording.js';
import { nameOfInput } from '../load/load.js';
import { OptionError } from '../options/checks.js';
import { planOutput, type PlannedFile } from '../output/plan.js';
import { logWarning } from '../output/warnings.js';
import { writeOutput } from '../output/writer.js';
import { buildsOfConfig, buildsOfFlags, collisionsOf, type Build } from './build-list.js';
import { EXIT, type Command } from './command.js';
import { findConfig } from './config/find-config.js';
import { formatManifests } from './format-manifest.js';
import { interrupted } from './interrupt.js';
import { Progress } from './progress.js';
import { FILTER_FLAGS, READING_FLAGS, TARGET_FLAGS, VALIDATE_FLAG } from './spec-flags.js';
import { tuneForBuild, tuneForWatching } from './v8-flags.js';

function report(diagnostics: Diagnostic[]): void {
  const errors = diagnostics.filter(isError).length;
  logDiagnostics(diagnostics, errors ? `${count(errors, 'error')}; nothing was written.` : undefined);
}

/** Writes the output of all specs, or with `isCheck` lists what is out of date. Returns the exit code. */
function finish(outcomes: Outcome[], folders: string[], out: string, isCheck: boolean, elapsed: () => number): number {
  if (outcomes.some(({ files }) => !files)) return EXIT.failed;
  const files = outcomes.flatMap((outcome, index) =>
    outcome.files!.map((file) => ({ ...file, path: path.posix.join(folders[index]!, file.path) })),
  );
  const inputs = outcomes.flatMap(({ dependencies }) => dependencies);
  const plan = planOutput(out, files, inputs, logWarning);
  const pathsOf = (list: PlannedFile[]): string[] => list.map((file) => file.path);
  const drift = { missing: pathsOf(plan.missing), outdated: pathsOf(plan.outdated), stale: plan.stale };
  const written = drift.missing.length + drift.outdated.length + (isCheck ? 0 : plan.renewed.length);
  const removed = drift.stale.length;

  if (!isCheck) writeOutput(plan, logWarning);
  for (const [state, paths] of isCheck ? Object.entries(drift) : []) {
    for (const relative of paths) console.log(`${state}: ${printable(displayName(path.join(out, relative)))}`);
  }
  const changes = isCheck
    ? `${written + removed} out of date`
    : `${written} written${removed ? `, ${removed} removed` : ''}`;
  const operations = outcomes.reduce((total, outcome) => total + outcome.operations, 0);
  console.log(
    `${count(operations, 'operation')}, ${count(files.length, 'file')} (${changes}) in ${(elapsed() / 1000).toFixed(2)} s`,
  );
  return isCheck && written + removed ? EXIT.failed : EXIT.fine;
}

/** Reports on all builds, and then finishes each output folder. Nothing is written unless all have succeeded. */
async function finishAll(
  builds: Build[],
  outcomes: Outcome[],
  reports: Diagnostic[],
  isCheck: boolean,
  started: number,
): Promise<number> {
  const collisions = collisionsOf(builds, outcomes);
  report([...withoutRepeats(reports), ...collisions]);
  if (collisions.length || outcomes.some(({ files }) => !files)) return EXIT.failed;
  const codes = [...new Set(builds.map(({ out }) => out))].map((out) => {
    const isHere = (_: unknown, index: number): boolean => builds[index]!.out === out;
    const folders = builds.filter(isHere).map(({ folder }) => folder);
    return finish(outcomes.filter(isHere), folders, out, isCheck, () => performance.now() - started);
  });
  if (!isCheck) await formatManifests(builds);
  return Math.max(...codes);
}

async function buildOnce(builds: Build[], isCheck: boolean): Promise<number> {
  const outcomes: Outcome[] = [];
  for (const options of builds) {
    const name = nameOfInput(options.input);
    const size = fs.existsSync(name) ? fs.statSync(name).size : 0;
    const progress = new Progress(size);
    const onStage = (stage: string): void => {
      // Not sooner, since Node's own modules load more slowly once a flag has changed.
      if (stage === 'reading') tuneForBuild(size);
      progress.show(stage);
    };
    const outcome = await run({ ...options, onStage });
    progress.end();
    outcomes.push(outcome);
  }
  const reports = outcomes.flatMap(({ diagnostics }) => diagnostics);
  return finishAll(builds, outcomes, reports, isCheck, 0);
}

/** Builds now and on every change. Returns a function that ends this. */
async function watchBuilds(builds: Build[], interval: number | undefined): Promise<() => void> {
  const { DEFAULT_POLL_INTERVAL, Session } = await import('../watch/session.js');
  tuneForWatching();
  const latest: (Outcome | undefined)[] = builds.map(() => undefined);
  const sessions = builds.map(
    (options, index) =>
      new Session(options, interval ?? DEFAULT_POLL_INTERVAL, (rebuild) => {
        const started = performance.now() - rebuild.milliseconds;
        latest[index] = rebuild;
        const reports = [...rebuild.newWarnings, ...rebuild.diagnostics.filter(isError)];
        if (!latest.every((outcome) => outcome !== undefined)) return report(reports);
        finishAll(builds, latest, reports, false, started).catch((thrown) =>
          console.error(printable(messageOf(thrown))),
        );
      }),
  );
  return () => sessions.forEach((session) => session.close());
}

export const buildCommand: Command = {
  usage: 'build [SPEC... --out DIR]',
  summary: 'Generate files from a pack or a template, or else write the dereferenced spec',
  operands: [0, Infinity],
  flags: {
    out: { value: 'DIR', short: 'o', help: 'The folder to write to; each of several specs gets a subfolder' },
    ...TARGET_FLAGS,
    filename: { value: 'NAME', help: 'The name of the file to write' },
    format: { value: 'prettier', choices: ['prettier'], help: "Format the output with your project's Prettier" },
    watch: { short: 'w', help: 'Build again on every change' },
    interval: { value: 'MS', help: 'How often --watch polls a URL (default 2000)' },
    check: { help: 'Write nothing, list the files that are out of date, and exit with 1 if there are any' },
    ...FILTER_FLAGS,
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    if (call.has('watch') && call.has('check')) throw new OptionError('--watch and --check exclude each other.');
    const config = findConfig(call, buildCommand);
    const readBuilds = async (): Promise<Build[]> => (config ? buildsOfConfig(config, call) : buildsOfFlags(call));
    if (!call.has('watch')) return buildOnce(await readBuilds(), call.has('check'));

    const interval = call.number('interval');
    const start = async (): Promise<() => void> => watchBuilds(await readBuilds(), interval);
    const stop = await (config ? (await import('./config/follow-config.js')).followConfig(config, start) : start());
    console.log('Watching. Ctrl-C ends it.');
    await interrupted();
    stop();
    return EXIT.fine;
  },
};
