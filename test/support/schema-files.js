// Ajv as a user of the json-schema pack has it: it is given one file, and finds the others by their references.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import Ajv04 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020.js';

export function ajvFor($schema, options) {
  const Ajv = $schema.includes('draft-04') ? Ajv04 : Ajv2020;
  return new Ajv({ strict: false, validateFormats: false, logger: false, ...options });
}

const loadSchema = async (url) => JSON.parse(fs.readFileSync(new URL(url), 'utf8'));

/** Returns a function from a file's path to its validator. The first file's `$schema` chooses the dialect. */
export function fileValidators(options) {
  let ajv;
  return async (file) => {
    const url = pathToFileURL(file).href;
    ajv ??= ajvFor((await loadSchema(url)).$schema, { loadSchema, ...options });
    return ajv.compileAsync({ $ref: url });
  };
}
