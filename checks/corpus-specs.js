import fs from 'node:fs';

// These are other people's specs, so nothing that they point at is fetched.
export const OPTIONS = { validate: 'warn', references: { remote: false } };

/** The specs in a folder whose names contain one of the filters, if there are any. The sample is a fixed one in fifty. */
export function listSpecs(folder, { isSample, filters }) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.json') && name !== '_index.json')
    .sort()
    .filter(
      (name, index) =>
        (!isSample || index % 50 === 0) && (!filters.length || filters.some((part) => name.includes(part))),
    );
}
