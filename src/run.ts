import { Analysis } from './analysis.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { problemsOf } from './diagnostics/failure.js';
import { toDiagnostics } from './diagnostics/to-diagnostics.js';
import type { Problem } from './diagnostics/problem.js';
import { shownName } from './diagnostics/secrets.js';
import { host } from './load/host.js';
import { nameOfInput, type Input } from './load/load.js';
import type { Settings } from './options/settings.js';
import type { OutputFile } from './render/output.js';
import type { KeptViews } from './render/packs/kept-views.js';
import { prepareTargets } from './render/targets.js';
import { TemplateFiles } from './render/template-files.js';

export interface Run {
  input: Input;
  settings: Settings;
  filename?: string | undefined;
  /** The folder that the files will be written to, if that is known. */
  destination?: string;
  /** A watcher gives these two again while only templates have changed. */
  analysis?: Analysis;
  views?: KeptViews;
  /** Each file that is not the spec's is added to this, just before it is read. */
  dependencies?: Set<string>;
  onStage?: (stage: string) => void;
}

/** How a run ended. */
export interface Outcome {
  /** Absent if it failed. */
  files: OutputFile[] | undefined;
  diagnostics: Diagnostic[];
  dependencies: string[];
  operations: number;
}

/** Takes one spec through all stages. Mistakes in the spec or the templates come back as diagnostics, and are not thrown. */
export async function run({
  input,
  settings,
  filename,
  destination,
  analysis = new Analysis(input, settings),
  views,
  onStage,
  dependencies = new Set(),
}: Run): Promise<Outcome> {
  const problems: Problem[] = [];
  let files: OutputFile[] | undefined;
  const failures: Problem[][] = [];
  const fail = (thrown: unknown): undefined => void failures.push(problemsOf(thrown, nameOfInput(input)));

  const templates = new TemplateFiles(dependencies, problems, settings.read.encoding);
  const render = await prepareTargets(settings.targets, templates).catch(fail);
  try {
    // The spec is checked even if a template is wrong, so that one run reports both.
    const hasPassed = await analysis.check(onStage);
    if (hasPassed && render) {
      onStage?.('generating');
      const context = { input: nameOfInput(input), filename, destination, problems, views };
      files = await render(await analysis.compiler(), context);
      if (settings.targets.length) host.noteBuild();
    }
  } catch (thrown) {
    fail(thrown);
  }
  return {
    files,
    operations: analysis.operations,
    diagnostics: toDiagnostics(problems.concat(analysis.problems, ...failures)),
    dependencies: [...new Set([...dependencies, ...analysis.dependencies])].map(shownName),
  };
}
