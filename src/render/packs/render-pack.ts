import path from 'node:path';
import type { Problem } from '../../diagnostics/problem.js';
import type { View } from '../../view/types.js';
import { describeItem, packInfoField } from '../pack-info.js';
import { traced } from '../observer.js';
import type { OutputFile } from '../output.js';
import { unescaped } from '../escape.js';
import { mapAll } from '../template.js';
import type { PackContext } from './context.js';
import { chainsOf, type ItemChain } from './each.js';
import { syntaxFor } from './escaping.js';
import type { ViewedPack } from './kept-views.js';
import { OutputPaths } from './output-paths.js';
import { checkNames, oddNameWarnings, unusedVariables } from './pack-check.js';
import type { PackView } from './pack-view.js';
import type { Job } from './prepared-pack.js';

export { viewPack } from './kept-views.js';
export { preparePack } from './prepare.js';

/** One file of a job: its only one, or that of one item of its `each`. */
interface Task {
  job: Job;
  /** Empty without `each`. */
  chain: ItemChain;
  index: number;
  total: number;
}

function tasksOf(job: Job, view: View): Task[] {
  const chains = job.each ? chainsOf(job.each, view) : [[]];
  return chains.map((chain, index) => ({ job, chain, index, total: chains.length }));
}

function contextOf({ chain, index, total }: Task, root: PackContext): PackContext {
  let context = root;
  for (const item of chain) context = context.push(item, index, total);
  return context;
}

/** Renders a file's path inside the pack's output, and reserves it. A file whose `when` does not hold has none. */
function claimPath(task: Task, packView: PackView, paths: OutputPaths): string | undefined {
  const { input, each, output, condition } = task.job;
  const { renderer } = packView;
  const context = contextOf(task, packView.contextFor(packView.syntax));
  if (condition && renderer.render(condition, context, unescaped)) return undefined;
  const owner = each ? describeItem(each.name, task.chain, task.index) : input;
  return paths.claim(renderer.render(output, context, unescaped), owner, output.standsAt!);
}

/** `filename` names the file of a pack that has just one, and otherwise a folder for all of them. */
export function renderPack(
  { prepared, compiled, packView }: ViewedPack,
  filename: string | undefined,
  problems: Problem[],
): OutputFile[] {
  const { pack, jobs, variables, classes } = prepared;
  const paths = new OutputPaths();
  const hasOneFile = jobs.length === 1 && !jobs[0]?.each;

  function outputPathOf(pathInPack: string): string {
    if (filename === undefined) return pathInPack;
    return hasOneFile ? path.posix.normalize(filename) : path.posix.join(filename, pathInPack);
  }

  function renderFile(task: Task, pathInPack: string): OutputFile {
    const { contents, isClass } = task.job;
    const outputPath = outputPathOf(pathInPack);
    if (typeof contents === 'string') return { path: outputPath, contents };
    const { escape, syntax } = syntaxFor(pathInPack, task.job.escape, packView.syntax);
    if (isClass) {
      const parts = { main: contents, partials: pack.partials, outer: { ...pack.helpers, ...variables }, escape };
      return classes!.render(compiled, outputPath, problems, parts);
    }
    const context = contextOf(task, packView.contextFor(syntax));
    const text = packView.renderFile(contents, context, escape);
    const isInTemplates = (part: string): boolean =>
      [contents, ...pack.partials.values()].some(({ source }) => source.text.includes(part));
    return { path: outputPath, contents: syntax?.withoutStrayEncoding(text, isInTemplates) ?? text };
  }

  function renderJob(job: Job): OutputFile[] {
    const files: OutputFile[] = [];
    for (const task of tasksOf(job, packView.view)) {
      const pathInPack = claimPath(task, packView, paths);
      if (pathInPack === undefined) continue;
      const packInfo = packInfoField(job, task.chain, pathInPack);
      const file = traced(renderFile(task, pathInPack));
      if (!job.overwrite) file.overwrite = false;
      files.push({ ...file, ...packInfo });
    }
    return files;
  }

  const files = mapAll(jobs, renderJob).flat();
  // Rendering has shown what the module's fields hold, so the names inside those can now be checked too.
  const { fieldContents } = packView;
  const hasFieldOfKnownKind = [...fieldContents.values()].some(({ kinds, isMixed }) => kinds.size && !isMixed);
  if (hasFieldOfKnownKind) checkNames(prepared, fieldContents);
  problems.push(...oddNameWarnings(prepared.oddNames, packView));
  problems.push(...unusedVariables(prepared, packView.readVariables));
  return files;
}
