// Users' templates import the runtime's files, and their packs omit them, by the paths under which they were first shipped.
// Those paths never change, wherever the source lies.

/** The folders of src/runtime that a pack's copy does not have. */
const SOURCE_ONLY_FOLDERS = /^(client\/request|client\/response|client|adapters|validation|values)\//;

/** The path inside a pack's `runtime/`, for a path inside src/runtime. */
export function shippedPath(source: string): string {
  return source.replace(SOURCE_ONLY_FOLDERS, '');
}
