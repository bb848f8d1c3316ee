// Reads a pack and checks it, before there is a spec to render.
import { error, Halt, wholeFile } from '../../diagnostics/problem.js';
import type { ClassTemplateSettings } from '../class-template.js';
import type { TemplateFiles } from '../template-files.js';
import { mapAll, parseTemplate, type Template } from '../template.js';
import { checkEach } from './each.js';
import type { FileEntry } from './manifest.js';
import { checkNames } from './pack-check.js';
import { readPack, readPackText, type Pack } from './pack.js';
import type { Classes, Job, PackSettings, PreparedPack } from './prepared-pack.js';
import { toSnippet } from './snippets.js';

function toJob(
  { input, each, isCopy, isClass, output, when, overwrite, escape, at }: FileEntry,
  pack: Pack,
  reader: TemplateFiles,
): Job {
  const inline = (key: string, text: string): Template => parseTemplate({ name: key, text, format: 'text' }, at(key));
  const list = each === undefined ? undefined : { name: each, at: at('each') };
  if (list) checkEach(list, Object.keys(pack.fields.root ?? {}));
  return {
    input,
    each: list,
    isClass,
    overwrite,
    escape,
    output: inline('output', output),
    condition: when === undefined ? undefined : inline('when', `{{^${when}}}no{{/${when}}}`),
    contents: isCopy
      ? readPackText(pack.files.get(input)!, reader).text
      : pack.partials.get(input.replace(/\.mustache$/, ''))!,
  };
}

async function prepareClasses(pack: Pack, template: ClassTemplateSettings, reader: TemplateFiles): Promise<Classes> {
  const { classViewShape, readClassTemplates, renderClassTemplate } = await import('../class-template.js');
  const overrides = readClassTemplates({ ...template, strict: false }, reader);
  const settings = { ...template, isNode: pack.variables.isNode === true };
  return {
    viewShape: classViewShape,
    render: (compiled, file, problems, parts) =>
      renderClassTemplate(compiled, overrides, settings, file, problems, parts),
  };
}

export async function readConfiguredPack({ folder, types }: PackSettings, reader: TemplateFiles): Promise<Pack> {
  const pack = await readPack(folder, reader);
  for (const [key, written] of Object.entries(types)) pack.types.set(key, toSnippet(`<codegen.types.${key}>`, written));
  return pack;
}

export async function preparePack(settings: PackSettings, reader: TemplateFiles): Promise<PreparedPack> {
  const { variables, template } = settings;
  const pack = await readConfiguredPack(settings, reader);
  const jobs = mapAll(pack.entries, (entry) => toJob(entry, pack, reader));
  const classes = jobs.some(({ isClass }) => isClass) ? await prepareClasses(pack, template, reader) : undefined;
  const [override] = template.parts.values();
  if (override && !classes) {
    const message = 'This pack has no class template that codegen.template could override.';
    throw new Halt(error('invalid-pack', wholeFile(override.name), message, 'Write a pack that extends it instead.'));
  }
  const prepared = { settings, pack, jobs, classes, variables: { ...pack.variables, ...variables } };
  return { ...prepared, oddNames: checkNames(prepared) };
}
