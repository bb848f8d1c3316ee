import type { TagView, View } from '../../view/types.js';
import type { AddedFields } from '../fields.js';
import { Catalog } from './catalog.js';
import { block } from './layout.js';
import { operationSchemas } from './operations.js';
import { namesIn } from './tokens.js';

/** The constants of one file, and the clauses of its imports. */
interface SchemaFile {
  constants: string[];
  usesZod: boolean;
  usesTypes: boolean;
  refinements: string;
  scalars: string;
  schemas: string;
}

interface RootFields {
  catalog: Catalog;
  /** By each tag's file name. */
  operationFiles: Map<string, SchemaFile>;
  schemaFile: SchemaFile;
  usesScalars: boolean;
}

type ZodView = View & RootFields & { validateFormats: boolean };

const SCALARS = ['dateTime', 'int64', 'int64Text'];
const REFINEMENTS = `also anyBlob anyFile condition contains define dependent discriminatedUnion format integer listed
  maxProperties minProperties not optional ownKeys patternProperties propertyNames tagged Typed typed unevaluatedItems
  unevaluatedProperties uniqueItems when`.split(/\s+/);

/** Each name has a line, so that git can merge two branches that add one. */
function clause(names: string[]): string {
  const entries = names.map((name) => (name === 'Typed' ? 'type Typed' : name));
  return entries.length ? block(entries) : '';
}

function toFile(constants: string[], catalog?: Catalog): SchemaFile {
  const used = namesIn(constants.join('\n'));
  return {
    constants,
    usesZod: used.has('z'),
    usesTypes: used.has('models'),
    refinements: clause(REFINEMENTS.filter((name) => used.has(name))),
    scalars: clause(SCALARS.filter((name) => used.has(name))),
    schemas: clause([...used].filter((name) => catalog?.exports(name)).sort()),
  };
}

export const rawHelpers = {
  spaced: (type: string): string => (type.startsWith('\n') ? type : ` ${type}`),
};

export const fields: {
  root: AddedFields<ZodView, RootFields, ZodView>;
  tag: AddedFields<TagView, { operationFile: SchemaFile }, ZodView>;
} = {
  root: {
    catalog: ({ models, operations, validateFormats }) => {
      const taken = operations.flatMap(({ bodyTypeName, parametersTypeName }) => [
        bodyTypeName ?? '',
        parametersTypeName,
      ]);
      return new Catalog(models, taken, validateFormats);
    },
    operationFiles: ({ tags, catalog }) =>
      new Map(
        tags.map(({ fileName, ownOperations }) => [
          fileName,
          toFile(
            ownOperations.flatMap((operation) => operationSchemas(operation, catalog)),
            catalog,
          ),
        ]),
      ),
    schemaFile(view) {
      // Operations can add to the named schemas.
      void view.operationFiles;
      return toFile(view.catalog.declarations);
    },
    usesScalars: ({ schemaFile, operationFiles }) =>
      [schemaFile, ...operationFiles.values()].some(({ scalars }) => scalars),
  },
  tag: {
    operationFile: ({ fileName }, { operationFiles }) => operationFiles.get(fileName)!,
  },
};
