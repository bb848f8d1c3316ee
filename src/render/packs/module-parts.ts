import type { Helper } from '../section.js';
import type { TemplateFiles } from '../template-files.js';
import { codeHelper, textHelper } from './helpers.js';
import { withErrorLocations } from './module-failures.js';
import { importPackModule } from './module.js';

/** The parts of a pack that its module can add to. */
export interface ModuleParts {
  helpers: Record<string, Helper>;
  fields: Record<string, Record<string, (item: never, root: never) => unknown>>;
}

// JavaScript comes first, since it may have been compiled from the TypeScript beside it.
const JAVASCRIPT_NAMES = ['pack.mjs', 'pack.js', 'pack.cjs'];
const TYPESCRIPT_NAMES = ['pack.mts', 'pack.ts'];

/** Adds the helpers and fields of the module among a pack's files, if it has one. `listed` files are for the output. */
export async function addModule(
  pack: ModuleParts,
  files: Map<string, string>,
  listed: Set<string>,
  reader: TemplateFiles,
): Promise<void> {
  const names = [...JAVASCRIPT_NAMES, ...TYPESCRIPT_NAMES.filter((name) => !listed.has(name))];
  const file = names.map((name) => files.get(name)).find(Boolean);
  if (!file) return;
  const packScripts = [...files]
    .filter(([name]) => /\.([cm]?js|json)$/.test(name) && !listed.has(name))
    .map(([, script]) => script);
  const { exported, scripts } = await importPackModule(file, packScripts, reader.dependencies);
  const { helpers = {}, rawHelpers = {}, fields = {} } = exported;
  for (const [name, change] of Object.entries(withErrorLocations(helpers, file, scripts)))
    pack.helpers[name] = textHelper(change);
  for (const [name, change] of Object.entries(withErrorLocations(rawHelpers, file, scripts)))
    pack.helpers[name] = codeHelper(change);
  for (const [kind, added] of Object.entries<ModuleParts['fields'][string] | undefined>(fields))
    pack.fields[kind] = { ...pack.fields[kind], ...withErrorLocations(added ?? {}, file, scripts) };
}
