import type { SchemaFileView, View } from '../../view/types.js';
import type { AddedFields } from '../fields.js';

interface RootFields {
  writtenFiles: SchemaFileView[];
}

export const fields: { root: AddedFields<View, RootFields, View> } = {
  // Filter this list to leave files out. Only those in models/ are referred to by others.
  root: { writtenFiles: ({ schemaFiles }) => schemaFiles },
};
