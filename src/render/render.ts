import type { Problem } from '../diagnostics/problem.js';
import type { CompiledApi } from '../types/compiled.js';
import type { ClassTemplateSettings } from './class-template.js';
import type { OutputFile } from './output.js';
import type { KeptViews } from './packs/kept-views.js';
import { expectPack } from './packs/locations.js';
import type { PackSettings } from './packs/render-pack.js';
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
  | { kind: 'pack'; pack: PackSettings; packageName?: string | undefined }
  | { kind: 'custom'; prepare: (reader: TemplateFiles) => Render | Promise<Render> };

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
        renderClassTemplate(compile(), templates, target.template, filename!, problems),
      ];
    }
    case 'pack': {
      if (target.packageName) expectPack(target.packageName, target.pack.folder, reader.dependencies);
      const { preparePack, renderPack, viewPack } = await import('./packs/render-pack.js');
      const pack = await preparePack(target.pack, reader);
      return (compile, filename, problems, views) => renderPack(viewPack(pack, compile, views), filename, problems);
    }
  }
}
