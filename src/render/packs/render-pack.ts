import path from 'node:path';
import { Halt } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import type { CompiledApi } from '../../schemas/compiled.js';
import { KINDS, type ExtraFields } from '../../view/kinds.js';
import type { View } from '../../view/types.js';
import { buildView } from '../../view/view.js';
import type { OutputFile } from '../output.js';
import { Renderer, unescaped } from '../renderer.js';
import { mapAll, parseTemplate, type Template } from '../template.js';
import { knownFromValue, knownShapes, OPEN, VariableCheck, type Known } from '../variable-check.js';
import { PackContext } from './context.js';
import { escapeFor } from './escaping.js';
import { printValue } from './helpers.js';
import { EACH, type FileEntry } from './manifest.js';
import { OutputPaths } from './output-paths.js';
import { readPack, readPackText, type Pack } from './pack.js';

export interface PackSettings {
  folder: string;
  variables: Record<string, unknown>;
}

interface Job extends Pick<FileEntry, 'input' | 'each'> {
  output: Template;
  /** Renders as nothing if the file is wanted. */
  condition: Template | undefined;
  contents: Template | string;
}

/** A pack that has been read and checked. */
export interface PreparedPack {
  pack: Pack;
  jobs: Job[];
  variables: Record<string, unknown>;
}

function toJob({ input, each, isCopy, output, when, at }: FileEntry, pack: Pack, dependencies: Set<string>): Job {
  const inline = (key: string, text: string): Template => parseTemplate({ name: key, text, format: 'text' }, at(key));
  return {
    input,
    each,
    output: inline('output', output),
    condition: when === undefined ? undefined : inline('when', `{{^${when}}}no{{/${when}}}`),
    contents: isCopy
      ? readPackText(pack.files.get(input)!, dependencies).text
      : pack.partials.get(input.replace(/\.mustache$/, ''))!,
  };
}

function checkVariables({ pack, jobs, variables }: PreparedPack): void {
  const entries = (values: object, known: (value: unknown) => Known): [string, Known][] =>
    Object.entries(values).map(([name, value]) => [name, known(value)]);
  const shapeOf = knownShapes((shape) => {
    const kind = Object.keys(KINDS).find((name) => KINDS[name] === shape);
    const outermost =
      shape === 'View' ? [...entries(pack.helpers, () => ({})), ...entries(variables, knownFromValue)] : [];
    return { alias: kind, fields: [...outermost, ...entries(pack.fields[kind ?? ''] ?? {}, () => OPEN)] };
  });
  const check = new VariableCheck(pack.partials);
  for (const { each, output, condition, contents } of jobs) {
    for (const template of [output, condition, contents]) {
      if (typeof template === 'object')
        check.check(template, shapeOf('View'), each && shapeOf(KINDS[each] ?? KINDS.operation!));
    }
  }
  if (check.problems.length) throw new Halt(check.problems);
}

export async function preparePack(
  { folder, variables }: PackSettings,
  dependencies: Set<string>,
): Promise<PreparedPack> {
  const pack = await readPack(folder, dependencies);
  const jobs = mapAll(pack.entries, (entry) => toJob(entry, pack, dependencies));
  const prepared = { pack, jobs, variables: { ...pack.variables, ...variables } };
  checkVariables(prepared);
  return prepared;
}

/** The view with a pack's own fields and the user's variables. */
export function viewFor(
  compiled: CompiledApi,
  { fields, reserved }: Pick<Pack, 'fields' | 'reserved'>,
  variables: Record<string, unknown>,
): View {
  const bind = (added: Pack['fields'][string]): ExtraFields[string] =>
    Object.fromEntries(
      Object.entries(added).map(([name, compute]) => [name, (item: object) => compute(item as never, view as never)]),
    );
  const extra = Object.fromEntries(Object.entries(fields).map(([kind, added]) => [kind, bind(added)]));
  const own = Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, () => value]));
  const view = buildView(compiled, { reserved, extra: { ...extra, root: { ...extra.root, ...own } } });
  return view;
}

/** `filename` names the file of a pack that has just one, and otherwise a folder for all of them. */
export function renderPack(
  compiled: CompiledApi,
  { pack, jobs, variables }: PreparedPack,
  filename: string | undefined,
): OutputFile[] {
  const view = viewFor(compiled, pack, variables);
  const root = new PackContext(pack.helpers).push(view);
  const renderer = new Renderer({ partials: pack.partials, indentsPartials: true, print: printValue });
  const paths = new OutputPaths();
  const isSingle = jobs.length === 1 && !jobs[0]!.each;

  const renderJob = ({ input, each, output, condition, contents }: Job): OutputFile[] => {
    const items: ({ name: string } | undefined)[] = each ? view[EACH[each]] : [undefined];
    return items.flatMap((item, index) => {
      const context = item ? root.push(item, index, items.length) : root;
      if (condition && renderer.render(condition, context, unescaped)) return [];
      const own = paths.claim(
        renderer.render(output, context, unescaped),
        item ? `the ${each} ${quote(item.name)}` : input,
        output.standsAt!,
      );
      const relative = filename === undefined ? own : path.posix.join(filename, isSingle ? '' : own);
      return {
        path: relative,
        contents: typeof contents === 'string' ? contents : renderer.render(contents, context, escapeFor(own)),
      };
    });
  };
  return mapAll(jobs, renderJob).flat();
}
