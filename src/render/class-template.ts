// `codegen.template`: one file from a class template and its partials, exactly as gulp-swagger renders it.
import type jsBeautify from 'js-beautify';
import Mustache from 'mustache';
import { requireOwn } from '../load/own-files.js';
import { Halt, warning, wholeFile, type Problem, type SourceText } from '../diagnostics/problem.js';
import type { CompiledApi } from '../types/compiled.js';
import { buildTemplateView, type TemplateViewSettings } from '../view/legacy/view.js';
import { packSyntaxWarnings, strictProblems } from './class-check.js';
import type { OutputFile } from './output.js';
import type { Escape } from './escape.js';
import { Renderer } from './renderer.js';
import { mapAll, parseTemplate, type Template } from './template.js';
import type { TemplateFiles } from './template-files.js';

export { classViewShape } from './class-check.js';

export interface TemplatePart {
  /** Its absolute path, or what reports call it if it is given as text. */
  name: string;
  text?: string;
}

export interface ClassTemplateSettings extends TemplateViewSettings {
  /** `class` is the main template, and the others are partials. */
  parts: Map<string, TemplatePart>;
  beautify: boolean | undefined;
  strict: boolean;
}

// The beautifier needs some hundred bytes of memory for each byte of dense code.
const LARGEST_TO_BEAUTIFY = 8_000_000;

export function readClassTemplates(
  { parts, strict, variables }: ClassTemplateSettings,
  files: TemplateFiles,
): Map<string, Template> {
  const read = ([name, part]: [string, TemplatePart]): [string, Template] => {
    const source: SourceText =
      part.text === undefined
        ? files.read(part.name, `the ${name} template`)
        : { name: part.name, text: part.text, format: 'text' };
    return [name, { ...parseTemplate(source), isClassPart: true }];
  };
  const templates = new Map(mapAll(parts, read));
  const problems = strict ? strictProblems(templates, variables) : [];
  if (problems.length) throw new Halt(problems);
  return templates;
}

function beautify(code: string, template: Template, problems: Problem[]): string {
  if (code.length > LARGEST_TO_BEAUTIFY) {
    const message = `The output is over ${LARGEST_TO_BEAUTIFY / 1e6} MB, so it is not beautified.`;
    problems.push(
      warning('not-beautified', wholeFile(template.source.name), message, 'Set codegen.beautify to false.'),
    );
    return code;
  }
  const beautifier = requireOwn('dist/program/beautify.cjs') as typeof jsBeautify.js;
  return beautifier(code, { indent_size: 4, max_preserve_newlines: 2 });
}

/** The parts that a pack brings. Those of the user's take their place. */
export interface PackParts {
  main: Template;
  partials: Map<string, Template>;
  /** Helpers and variables, which the view's own names hide. */
  outer: object;
  escape: Escape;
}

export function renderClassTemplate(
  compiled: CompiledApi,
  templates: Map<string, Template>,
  settings: ClassTemplateSettings,
  path: string,
  problems: Problem[],
  pack?: PackParts,
): OutputFile {
  const main = templates.get('class') ?? pack?.main;
  if (!main) return { path, contents: '' };
  const { variables } = settings;
  const view = buildTemplateView(compiled, settings);
  const escape = pack?.escape ?? Mustache.escape;
  const partials = new Map([...(pack?.partials ?? []), ...templates]);
  const renderer = new Renderer({ partials, escape, print: String });
  const context = new Mustache.Context(pack?.outer ?? {}).push(view);
  const code = renderer.render(main, context, main.isClassPart ? Mustache.escape : escape);
  if (templates.size) problems.push(...packSyntaxWarnings(main, partials, { ...pack?.outer, ...variables }, view));
  const shouldBeautify = settings.beautify ?? (templates.size > 0 && /\.[cm]?js$/i.test(path));
  return { path, contents: shouldBeautify ? beautify(code, main, problems) : code };
}
