import path from 'node:path';
import type { Problem } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { madeBy, type Item } from '../making.js';
import type { OutputFile } from '../output.js';
import { unescaped } from '../escape.js';
import { mapAll } from '../template.js';
import type { PackContext } from './context.js';
import { syntaxFor } from './escaping.js';
import type { ViewedPack } from './kept-views.js';
import { EACH } from './manifest.js';
import { OutputPaths } from './output-paths.js';
import { checkNames, unusedVariables } from './pack-check.js';
import type { Job } from './prepared-pack.js';

export { viewPack } from './kept-views.js';
export { preparePack } from './prepare.js';

/** `filename` names the file of a pack that has just one, and otherwise a folder for all of them. */
export function renderPack(
  { prepared, compiled, packView }: ViewedPack,
  filename: string | undefined,
  problems: Problem[],
): OutputFile[] {
  const { pack, jobs, variables, classes } = prepared;
  const { view, renderer } = packView;
  const paths = new OutputPaths();
  const isSingle = jobs.length === 1 && !jobs[0]!.each;

  function renderJob(job: Job): OutputFile[] {
    const { input, each, output, condition, contents } = job;
    const items: (Item | undefined)[] = each ? view[EACH[each][0]] : [undefined];
    return items.flatMap((item, index) => {
      const within = (root: PackContext): PackContext => (item ? root.push(item, index, items.length) : root);
      const context = within(packView.contextFor(packView.syntax));
      if (condition && renderer.render(condition, context, unescaped)) return [];
      const owner = item ? `the ${each} ${quote(item.name)}` : input;
      const own = paths.claim(renderer.render(output, context, unescaped), owner, output.standsAt!);
      const relative = filename === undefined ? own : path.posix.join(filename, isSingle ? '' : own);
      const ownership = { ...(!job.overwrite && { overwrite: false as const }), ...madeBy(job, item) };
      const { escape, syntax } = syntaxFor(own, job.escape, packView.syntax);
      if (job.isClass && typeof contents !== 'string') {
        const parts = { main: contents, partials: pack.partials, outer: { ...pack.helpers, ...variables }, escape };
        return { ...classes!.render(compiled, relative, problems, parts), ...ownership };
      }
      const text =
        typeof contents === 'string'
          ? contents
          : packView.renderFile(contents, within(packView.contextFor(syntax)), escape);
      return { path: relative, contents: text, ...ownership };
    });
  }

  const files = mapAll(jobs, renderJob).flat();
  if ([...packView.contents.values()].some(({ kinds, isMixed }) => kinds.size && !isMixed))
    checkNames(prepared, packView.contents);
  problems.push(...unusedVariables(prepared, packView.readVariables));
  return files;
}
