import fs from 'node:fs';
import path from 'node:path';
import { run, type Outcome } from '../run.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { displayName, logDiagnostics } from '../diagnostics/format.js';
import { printable } from '../diagnostics/frame.js';
import { isError } from '../diagnostics/problem.js';
import { withoutRepeats } from '../diagnostics/to-diagnostics.js';
import { count } from '../diagnostics/wording.js';
import { nameOfInput } from '../load/load.js';
import { OptionError } from '../options/checks.js';
import { MANIFEST_NAME } from '../output/manifest.js';
import type { OutputPlan, PlannedFile } from '../output/plan.js';
import { stagingFoldersIn } from '../output/staging.js';
import { FolderUpdate, type UpdateRequest } from '../output/update.js';
import { FreshWarnings, logFailure, logWarning } from '../output/warnings.js';
import { packInfoOf } from '../render/pack-info.js';
import type { Rebuild } from '../watch/session.js';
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

/** How the files of a run are dealt with. */
interface Finishing {
  isCheck: boolean;
  started: number;
  warn: (message: string) => void;
  /** Ends the wait for a folder that another build has locked. */
  signal?: AbortSignal;
}

/** What the builds that share one output folder have made. */
interface FolderOutput extends Omit<UpdateRequest, 'warn'> {
  operations: number;
}

function outputsByFolder(builds: Build[], outcomes: Outcome[]): FolderOutput[] {
  const outputs = new Map<string, FolderOutput>();
  for (const [index, { out, folder }] of builds.entries()) {
    const { files = [], dependencies, operations } = outcomes[index]!;
    const output = outputs.get(out) ?? { folder: out, files: [], inputs: [], operations: 0 };
    for (const file of files)
      output.files.push({ ...file, path: path.posix.join(folder, file.path), packInfo: packInfoOf(file) });
    output.inputs.push(...dependencies);
    output.operations += operations;
    outputs.set(out, output);
  }
  return [...outputs.values()];
}

/** Prints what is out of date, and returns how much that is. */
function listDrift(plan: OutputPlan): number {
  const pathsOf = (list: PlannedFile[]): string[] => list.map((file) => file.path);
  const deadFolders = stagingFoldersIn(plan.folder).filter(({ isLive }) => !isLive);
  const drift = {
    missing: pathsOf(plan.missing),
    outdated: pathsOf(plan.outdated),
    stale: plan.stale,
    conflicted: plan.isConflicted ? [MANIFEST_NAME] : [],
    interrupted: deadFolders.map(({ folder }) => path.basename(folder)),
  };
  for (const [state, paths] of Object.entries(drift)) {
    for (const relative of paths) console.log(`${state}: ${printable(displayName(path.join(plan.folder, relative)))}`);
  }
  return Object.values(drift).flat().length;
}

function describeChanges({ missing, outdated, renewed, stale }: OutputPlan): string {
  const written = `${missing.length + outdated.length + renewed.length} written`;
  return stale.length ? `${written}, ${stale.length} removed` : written;
}

function printSummary({ operations, files }: FolderOutput, changes: string, started: number): void {
  const seconds = ((performance.now() - started) / 1000).toFixed(2);
  console.log(`${count(operations, 'operation')}, ${count(files.length, 'file')} (${changes}) in ${seconds} s`);
}

/** Reports on all builds, and then finishes each output folder. Nothing is written unless all have succeeded. */
async function finishAll(
  builds: Build[],
  outcomes: Outcome[],
  reports: Diagnostic[],
  { isCheck, started, warn, signal }: Finishing,
): Promise<number> {
  const collisions = collisionsOf(builds, outcomes);
  report([...withoutRepeats(reports), ...collisions]);
  if (collisions.length || outcomes.some(({ files }) => !files)) return EXIT.failed;

  // Each folder may refuse its files, so all are asked before the first is changed.
  const updates = outputsByFolder(builds, outcomes).map((output) => ({
    output,
    update: new FolderUpdate({ ...output, warn }),
  }));
  let code: number = EXIT.fine;
  for (const { output, update } of updates) {
    if (isCheck) {
      const drift = listDrift(await update.preview());
      if (drift) code = EXIT.failed;
      printSummary(output, `${drift} out of date`, started);
    } else {
      const plan = await update.apply(signal);
      printSummary(output, describeChanges(plan), started);
    }
  }
  if (!isCheck) await formatManifests(builds, signal);
  return code;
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
  return finishAll(builds, outcomes, reports, { isCheck, started: 0, warn: logWarning });
}

/** Builds now and on every change. Returns a function that ends this. */
async function watchBuilds(builds: Build[], interval: number | undefined): Promise<() => void> {
  const { DEFAULT_POLL_INTERVAL, Session } = await import('../watch/session.js');
  tuneForWatching();
  const latest: (Outcome | undefined)[] = builds.map(() => undefined);
  const warnings = new FreshWarnings();
  const stopping = new AbortController();
  const { signal } = stopping;
  // One after another, so that a build that waits for a lock is not overtaken by the next.
  let finishing: Promise<unknown> = Promise.resolve();

  function onRebuild(index: number, rebuild: Rebuild): void {
    const started = performance.now() - rebuild.milliseconds;
    latest[index] = rebuild;
    const reports = [...rebuild.newWarnings, ...rebuild.diagnostics.filter(isError)];
    // Nothing is written until every build has run once.
    if (!latest.every((outcome) => outcome !== undefined)) return report(reports);
    const outcomes = [...latest];
    const finish = (): Promise<number> => {
      warnings.beginBuild();
      return finishAll(builds, outcomes, reports, { isCheck: false, started, warn: warnings.warn, signal });
    };
    finishing = finishing.then(finish).catch((thrown) => {
      if (!signal.aborted) logFailure(thrown);
    });
  }

  const sessions = builds.map(
    (build, index) => new Session(build, interval ?? DEFAULT_POLL_INTERVAL, (rebuild) => onRebuild(index, rebuild)),
  );
  return () => {
    stopping.abort();
    for (const session of sessions) session.close();
  };
}

async function watchWithConfig(config: string, start: () => Promise<() => void>): Promise<() => void> {
  const { followConfig } = await import('./config/follow-config.js');
  return followConfig(config, start);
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
    const stop = config ? await watchWithConfig(config, start) : await start();
    console.log('Watching. Ctrl-C ends it.');
    await interrupted();
    stop();
    return EXIT.fine;
  },
};
