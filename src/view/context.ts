import { asString, filterKeys, type JsonObject } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { CompiledApi } from '../schemas/compiled.js';
import type { Direction } from '../schemas/compose.js';
import { Discriminators } from '../schemas/discriminators.js';
import { Sampler } from '../schemas/examples/sampler.js';
import { StandaloneSchemas } from '../schemas/schema-set.js';
import type { ExtraFields, Fields } from './kinds.js';
import { memoize, once } from '../json/lazy.js';
import { nameApi, type NameForms, type Names } from './names/names.js';
import type { Described, ImportView, Named } from './types.js';
import { Types } from './typescript/api-types.js';

export interface ViewSettings {
  /** Names that the generated code uses for itself, and that nothing from the spec may get. */
  reserved: readonly string[];
  extra: ExtraFields;
}

/** What the parts of one view have in common. */
export interface ViewContext extends CompiledApi {
  extra: ExtraFields;
  names: Names;
  types: () => Types;
  schemas: (direction: Direction | undefined) => StandaloneSchemas;
  sampler: (direction: Direction | undefined) => Sampler;
}

export function createContext(compiled: CompiledApi, { reserved, extra }: ViewSettings): ViewContext {
  const { api, schemaSettings } = compiled;
  const names = nameApi(api, reserved);
  const discriminators = new Discriminators(api.models);
  return {
    ...compiled,
    extra,
    names,
    types: once(() => new Types(api, names, discriminators, reserved)),
    schemas: memoize((direction) => new StandaloneSchemas(schemaSettings, direction)),
    sampler: memoize((direction) => new Sampler(api.models, discriminators, direction)),
  };
}

export function namedFields<Source, Item>(
  forms: (source: Source) => NameForms<Item>,
  item: (source: Source) => Item,
): Fields<Source, Named> {
  return {
    memberName: (source) => forms(source).memberName(item(source)),
    identifier: (source) => forms(source).identifier(item(source)),
    typeName: (source) => forms(source).typeName(item(source)),
    fileName: (source) => forms(source).fileName(item(source)),
  };
}

export function describedFields<Source>(
  { dereferenced }: ViewContext,
  written: (source: Source) => JsonObject,
): Fields<Source, Described> {
  return {
    description: (source) => asString(written(source).description),
    extensions: (source) => dereferenced.tree(filterKeys(written(source), (key) => key.startsWith('x-'))) as object,
  };
}

export function importsOf({ names }: ViewContext, imports: Iterable<[string, Model]>): ImportView[] {
  return mergeImports(
    Array.from(imports, ([typeName, model]) => ({ typeName, fileName: names.models.fileName(model) })),
  );
}

/** Each once, in the order of their names. */
export function mergeImports(imports: ImportView[]): ImportView[] {
  if (imports.length < 2) return imports;
  return [...new Map(imports.map((entry) => [entry.typeName, entry])).values()].sort((a, b) =>
    a.typeName < b.typeName ? -1 : 1,
  );
}
