import { chosenFormats, type FormatChoice } from '../../runtime/values/format-choice.js';
import type { TagView, View } from '../../view/types.js';
import type { AddedFields } from '../fields.js';
import { Catalog } from './catalog.js';
import { closedType } from './closed-types.js';
import { block } from './layout.js';
import { operationSchemas } from './operations.js';
import { namesIn } from './tokens.js';
import type { ZodSettings } from './variables.js';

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

type ZodView = View & RootFields & Omit<ZodSettings, 'formats'> & { validateFormats: FormatChoice };

const SCALARS = `asBoolean asFields asFirst asJson asList asNull asNumber asWritten dateTime fromText int64
  int64Text`.split(/\s+/);
const REFINEMENTS =
  `also anyBlob anyFile byteCount condition contains define dependent discriminatedUnion format integer
  listed maxItems maxProperties minItems minProperties multipleOf not openObject optional ownKeys patternProperties
  propertyNames tagged Typed typed unevaluatedItems unevaluatedProperties uniqueItems when withDefault`.split(/\s+/);

/** Each name has a line, so that git can merge two branches that add one. */
function importBraces(names: string[]): string {
  const entries = names.map((name) => (name === 'Typed' ? 'type Typed' : name));
  return entries.length ? block(entries) : '';
}

function toFile(constants: string[], catalog?: Catalog): SchemaFile {
  const used = namesIn(constants.join('\n'));
  return {
    constants,
    usesZod: used.has('z'),
    usesTypes: used.has('models'),
    refinements: importBraces(REFINEMENTS.filter((name) => used.has(name))),
    scalars: importBraces(SCALARS.filter((name) => used.has(name))),
    schemas: importBraces([...used].filter((name) => catalog?.exports(name)).sort()),
  };
}

export const rawHelpers = {
  /** A model's type, as it follows the equals sign. */
  spaced(type: string, _: unknown, { closedTypes }: ZodView): string {
    const text = closedTypes ? closedType(type) : type;
    return text.startsWith('\n') ? text : ` ${text}`;
  },
};

export const fields: {
  root: AddedFields<ZodView, RootFields, ZodView>;
  tag: AddedFields<TagView, { operationFile: SchemaFile }, ZodView>;
} = {
  root: {
    catalog: ({ models, operations, validateFormats, closedTypes, descriptions, defaults, queryText }) => {
      const taken = operations.flatMap(({ bodyTypeName, parametersTypeName }) => [
        bodyTypeName ?? '',
        parametersTypeName,
      ]);
      const formats = chosenFormats(validateFormats);
      return new Catalog(models, taken, { formats, closedTypes, descriptions, defaults, queryText });
    },
    operationFiles({ tags, catalog }) {
      const files = new Map<string, SchemaFile>();
      for (const { fileName, ownOperations } of tags) {
        const constants = ownOperations.flatMap((operation) => operationSchemas(operation, catalog));
        files.set(fileName, toFile(constants, catalog));
      }
      return files;
    },
    schemaFile(view) {
      // Writing the operations can add named schemas, so it has to come first.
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
