import { error, Halt, wholeFile, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import type { CompiledApi } from '../types/compiled.js';
import type { ClassTemplateSettings } from './class-template.js';
import { isImportEnding } from './modules/specifiers.js';
import { traced } from './observer.js';
import type { OutputFile } from './output.js';
import type { KeptViews } from './packs/kept-views.js';
import { expectPack } from './packs/locations.js';
import type { PackSettings } from './packs/prepared-pack.js';
import type { TemplateFiles } from './template-files.js';

export type Render = (
  compile: () => CompiledApi,
  filename: string | undefined,
  problems: Problem[],
  views: KeptViews | undefined,
) => OutputFile[] | Promise<OutputFile[]>;

/** What a run is to produce. `custom` is for the commands that want the API itself. */
export type Target =
  | { kind: 'spec' }
  | { kind: 'template'; template: ClassTemplateSettings }
  | { kind: 'pack'; pack: PackSettings; packageName?: string | undefined; hasSingleRuntime?: boolean }
  | { kind: 'custom'; prepare: (reader: TemplateFiles) => Render | Promise<Render> };

/** Only a pack's own files tell whether `imports` is a variable for a class template, which may have any value. */
function expectImportEnding({ template: { imports }, folder }: PackSettings): void {
  if (typeof imports !== 'string' || isImportEnding(imports)) return;
  const message = `For this pack, the option "codegen.imports" must be "js", "ts" or "none", but got ${quote(imports)}.`;
  throw new Halt(error('invalid-config', wholeFile(folder), message));
}

/** Reads a target's templates, so that their mistakes are found whether or not the spec has any. */
export async function prepareRender(target: Target, reader: TemplateFiles): Promise<Render> {
  switch (target.kind) {
    case 'spec':
      return (compile, filename) => [{ path: filename!, contents: compile().dereferenced.text() }];
    case 'custom':
      return target.prepare(reader);
    case 'template': {
      const { readClassTemplates, renderClassTemplate } = await import('./class-template.js');
      const templates = readClassTemplates(target.template, reader);
      return (compile, filename, problems) => [
        traced(renderClassTemplate(compile(), templates, target.template, filename!, problems)),
      ];
    }
    case 'pack': {
      if (target.packageName) expectPack(target.packageName, target.pack.folder, reader.dependencies);
      const { preparePack, renderPack, viewPack } = await import('./packs/render-pack.js');
      const pack = await preparePack(target.pack, reader);
      if (!pack.classes) expectImportEnding(target.pack);
      const joiner = target.hasSingleRuntime ? await import('./single-runtime/single-runtime.js') : undefined;
      return (compile, filename, problems, views) => {
        const files = renderPack(viewPack(pack, compile, views), filename, problems);
        return joiner ? joiner.withSingleRuntime(files, filename ?? '') : files;
      };
    }
  }
}
