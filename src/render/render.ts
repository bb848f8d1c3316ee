import type { Problem } from '../diagnostics/problem.js';
import type { CompiledApi } from '../schemas/compiled.js';
import type { ClassTemplateSettings } from './class-template.js';
import type { OutputFile } from './output.js';

/** What a run is to produce. */
export type Target = { kind: 'none' } | { kind: 'spec' } | { kind: 'template'; template: ClassTemplateSettings };

export type Render = (
  compiled: CompiledApi,
  filename: string | undefined,
  problems: Problem[],
) => OutputFile[] | Promise<OutputFile[]>;

/** Reads a target's templates, so that their mistakes are found whether or not the spec has any. */
export async function prepareRender(target: Target, dependencies: Set<string>): Promise<Render> {
  if (target.kind === 'none') return () => [];
  if (target.kind === 'spec')
    return ({ dereferenced }, filename) => [{ path: filename!, contents: dereferenced.text() }];
  const { readClassTemplates, renderClassTemplate } = await import('./class-template.js');
  const templates = readClassTemplates(target.template, dependencies);
  return async (compiled, filename, problems) => [
    await renderClassTemplate(compiled, templates, target.template, filename!, problems),
  ];
}
