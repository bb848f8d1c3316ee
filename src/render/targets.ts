// Several targets from one spec: each is rendered and put in its place, and then all are formatted.
import path from 'node:path';
import { error, Halt, wholeFile, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { neededImportEnding } from '../project/import-ending.js';
import { projectAround } from '../project/project.js';
import type { CompiledApi } from '../types/compiled.js';
import type { ScalarOptions } from '../types/scalars.js';
import type { NameOptions } from '../naming/renaming.js';
import type { PagingOptions } from '../paging/paging.js';
import { prepareFormat, type FormatSettings } from './format.js';
import { withImportEnding } from './modules/import-endings.js';
import { isTypeScript, type ImportEnding } from './modules/specifiers.js';
import { findCollision, type OutputFile } from './output.js';
import type { KeptViews } from './packs/kept-views.js';
import { prepareRender, type Render, type Target } from './render.js';
import type { TemplateFiles } from './template-files.js';

export interface TargetSettings {
  target: Target;
  /** What a message calls it. */
  label?: string;
  /** Its one file, or the folder of a pack that has several. */
  filename?: string | undefined;
  /** The folder for its files, however many they are. */
  folder?: string | undefined;
  names?: NameOptions | undefined;
  paging?: PagingOptions | undefined;
  scalars?: ScalarOptions;
  format?: FormatSettings | undefined;
  /** The ending of a pack's relative imports. Without it, the project that the files go into decides. */
  imports?: ImportEnding | undefined;
}

interface RenderContext {
  /** The name of the spec. */
  input: string;
  /** The top-level option. */
  filename: string | undefined;
  destination: string | undefined;
  problems: Problem[];
  views: KeptViews | undefined;
}

type RenderTargets = (
  compileFor: (target: TargetSettings) => CompiledApi,
  context: RenderContext,
) => Promise<OutputFile[]>;

/** Goes through all items in turn, so that one run reports the mistakes of every target. */
async function mapInTurn<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  const failures: Problem[][] = [];
  for (const item of items) {
    try {
      results.push(await work(item));
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      failures.push(thrown.problems);
    }
  }
  if (failures.length) throw new Halt(failures.flat());
  return results;
}

/** Nothing if the imports stay as the templates write them. Those of a class template always do, as in gulp-swagger. */
function importEndingFor(
  { target, imports }: TargetSettings,
  files: OutputFile[],
  destination = '',
): ImportEnding | undefined {
  const module = files.find((file) => isTypeScript(file.path));
  if (target.kind !== 'pack' || !module) return undefined;
  return imports ?? neededImportEnding(projectAround(path.resolve(destination, path.dirname(module.path))));
}

/** Renders one target's files, with their paths from the destination. */
async function renderTarget(
  { settings, render }: { settings: TargetSettings; render: Render },
  compile: () => CompiledApi,
  { filename, problems, views }: RenderContext,
  targetCount: number,
): Promise<OutputFile[]> {
  // The top-level `filename` stands in for that of a lone target. Otherwise it is a folder around all of them.
  const hasOwnName = settings.filename !== undefined || settings.folder !== undefined;
  if (targetCount === 1 && !hasOwnName) return render(compile, filename, problems, views);
  const folder = path.posix.join(filename ?? '', settings.folder ?? '');
  const files = await render(compile, settings.filename, problems, views);
  return files.map((file) => ({ ...file, path: path.posix.join(folder, file.path) }));
}

/** Reads the templates of all targets, and loads their formatters. */
export async function prepareTargets(targets: TargetSettings[], reader: TemplateFiles): Promise<RenderTargets> {
  const prepared = await mapInTurn(targets, async (settings) => ({
    settings,
    render: await prepareRender(settings.target, reader),
    format: await prepareFormat(settings.format, reader.dependencies),
  }));

  return async (compileFor, context) => {
    const { input, destination } = context;
    const rendered = await mapInTurn(prepared, async (target) => {
      const { settings, format } = target;
      const files = await renderTarget(target, () => compileFor(settings), context, targets.length);
      return { label: settings.label, files, format, ending: importEndingFor(settings, files, destination) };
    });

    const collision = findCollision(rendered, ({ files }) => files.map((file) => file.path));
    if (collision) {
      const message = `${collision.first.label} and ${collision.second.label} both write ${quote(collision.path)}.`;
      throw new Halt(error('output-collision', wholeFile(input), message, 'Give each target a "filename" of its own.'));
    }
    const allFiles = rendered.flatMap(({ files }) => files);
    const finished = await mapInTurn(rendered, ({ files, format, ending }) =>
      format(ending ? withImportEnding(files, allFiles, ending) : files, destination),
    );
    return finished.flat();
  };
}
