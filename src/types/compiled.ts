import type { Problem } from '../diagnostics/problem.js';
import type { Spec } from '../spec/spec.js';
import type { Api, Operation } from '../model/api.js';
import type { FullPagingDescriptor } from '../runtime/client/paging/descriptor.js';
import { Dereferencer, type DereferenceSettings, type ParserResult } from '../schemas/dereference.js';
import { printJsonSchemas, type ReferenceStyle } from '../schemas/json-schemas.js';
import type { SchemaSettings } from '../schemas/schema-set.js';
import { ApiTypes } from './api-types.js';
import { scalarOptions, type ScalarOptions } from './scalars.js';

export interface CompileSettings {
  dereference: DereferenceSettings;
  parsed?: ParserResult | undefined;
  refs: ReferenceStyle;
  dialect: '2020-12' | undefined;
  scalars?: ScalarOptions;
}

/** An API with its types and the means to print its schemas. Nothing is computed before it is asked for. */
export interface CompiledApi {
  api: Api;
  types: ApiTypes;
  scalars: ScalarOptions;
  dereferenced: Dereferencer;
  schemaSettings: SchemaSettings;
  jsonSchemas: () => string;
  /** The operations whose paging is stated, or turned off. `pagingOf` answers for any operation. */
  statedPaging?: ReadonlyMap<Operation, FullPagingDescriptor | undefined>;
}

export function compileSchemas(spec: Spec, api: Api, settings: CompileSettings, problems: Problem[]): CompiledApi {
  const dereferenced = new Dereferencer(spec, settings.dereference, problems, settings.parsed);
  const schemaSettings: SchemaSettings = {
    models: api.models,
    dialect: settings.dialect ?? api.dialect,
    inlineOther: (value) => (spec.isReference(value) ? dereferenced.detached(value) : value),
  };
  const jsonSchemas = (): string =>
    printJsonSchemas(api, schemaSettings, settings.refs, { source: spec.root }, problems);
  return {
    api,
    types: new ApiTypes(api),
    scalars: settings.scalars ?? scalarOptions(),
    dereferenced,
    schemaSettings,
    jsonSchemas,
  };
}
