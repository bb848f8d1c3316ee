import { asString, filterKeys, type JsonObject } from '../json/value.js';
import type { CompiledApi } from '../types/compiled.js';
import type { Direction } from '../schemas/parts.js';
import { Sampler } from '../types/examples/sampler.js';
import { StandaloneSchemas } from '../schemas/schema-set.js';
import { Declarations } from '../types/declarations.js';
import type { Language } from '../naming/language.js';
import type { Syntax } from './language-syntax.js';
import type { ExtraFields, Fields } from './kinds.js';
import { memoize, once } from '../json/lazy.js';
import { fileName } from '../naming/identifiers.js';
import { kebabCase } from '../naming/cases.js';
import type { NameForms } from '../naming/forms.js';
import { nameApi, type Names } from '../naming/names.js';
import { uniqueNames } from '../naming/unique.js';
import type { Described, ImportView, Named, ValueView } from './types.js';
import { TypeScript, type PrintedType } from '../typescript/typescript.js';
import type { Declared } from '../typescript/variants.js';

export interface ViewSettings {
  /** Names that the generated code uses for itself, and that nothing from the spec may get. */
  reserved: readonly string[];
  /** Whether the templates declare all of `models`, so that those may include types which the spec only implies. */
  derivedModels: boolean;
  extra: ExtraFields;
  syntax?: Syntax | undefined;
  /** Absent if the pack has no `types`. */
  targetTypes?: TargetTypePrinter | undefined;
}

export interface TargetTypePrinter {
  /** `any` stands for the items or values that a spec says nothing about. */
  print(form: TypeForm, value: ValueView, any: ValueView): string;
  listImports(): string[];
}

export type TypeForm = 'targetType' | 'baseType' | 'underlyingType';

/** What the parts of one view have in common. */
export interface ViewContext extends CompiledApi, ViewSettings {
  /** For the names of properties, parameters and the like. Without a language, `reserved` is not for those. */
  naming: { language: Language | undefined; reserved: readonly string[] };
  declarations: () => Declarations;
  names: Names;
  typescript: () => TypeScript;
  /** The name of the file of a model, or of one that is derived from it. */
  fileNameOf: (source: Declared['source']) => string;
  schemas: (direction: Direction | undefined) => StandaloneSchemas;
  sampler: (direction: Direction | undefined) => Sampler;
}

export function createContext(compiled: CompiledApi, settings: ViewSettings): ViewContext {
  const { api, types, schemaSettings } = compiled;
  const language = settings.syntax?.language;
  const names = nameApi(api, settings.reserved, language);
  const typescript = once(() => new TypeScript(compiled, names, settings));
  const derivedFileNames = once(() =>
    uniqueNames(
      typescript().variants.derived,
      ({ typeName }) => ({ written: typeName, wanted: fileName(kebabCase(typeName)) }),
      new Set(api.models.all.map((model) => names.models.fileName(model))),
      '-',
    ),
  );
  return {
    ...compiled,
    ...settings,
    naming: { language, reserved: language ? settings.reserved : [] },
    declarations: once(
      () =>
        new Declarations(api, types, {
          model: (model) => names.models.name(model),
          operation: (item) => names.operations.name(item),
        }),
    ),
    names,
    typescript,
    fileNameOf: (source) => ('typeName' in source ? derivedFileNames().get(source)! : names.models.fileName(source)),
    schemas: memoize((direction) => new StandaloneSchemas(schemaSettings, direction)),
    sampler: memoize((direction) => new Sampler(types, direction)),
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

const byTypeName = (a: ImportView, b: ImportView): number => (a.typeName < b.typeName ? -1 : 1);

export function importsOf({ fileNameOf }: ViewContext, imports: PrintedType['imports']): ImportView[] {
  const views: ImportView[] = [];
  imports.forEach((source, typeName) => views.push({ typeName, fileName: fileNameOf(source) }));
  return views.length > 1 ? views.sort(byTypeName) : views;
}

/** Each once, in the order of their names. */
export function mergeImports(imports: ImportView[]): ImportView[] {
  if (imports.length < 2) return imports;
  return [...new Map(imports.map((entry) => [entry.typeName, entry])).values()].sort(byTypeName);
}
