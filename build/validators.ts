import fs from 'node:fs';
import Ajv04 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020.js';
import standalone from 'ajv/dist/standalone/index.js';
import { buildSync } from 'esbuild';
import { replaceExpected } from './edit.ts';
import { OFFICIAL_SCHEMAS } from './official-schemas.ts';
import { propertiesByKey, withClosedProperties } from './properties-by-key.ts';

const FOLDER = 'dist/validate/official';

const NOTICE = `/* Compiled by Ajv (MIT) from the OpenAPI Initiative's JSON Schemas (Apache-2.0) and JSON Schema's meta-schemas. */`;

/** Each tag of a spec is compared with every other, and their names mostly settle it. */
const IS_EQUAL = `(a, b) => (typeof a?.name !== 'string' || a.name === b?.name) && process.getBuiltinModule('node:util').isDeepStrictEqual(a, b)`;

/** Ajv's comparison calls a field named `toString`. */
const withSafeComparison = (code: string): string =>
  replaceExpected(code, 'require("ajv/dist/runtime/equal").default', () => IS_EQUAL);

/** For `unevaluatedProperties`, Ajv would take a field named `toString` for evaluated. */
const withoutInheritedKeys = (code: string): string =>
  replaceExpected(code, /(props\d+ (?:=|\|\|) )\{\}/g, (_, start) => `${start}{__proto__: null}`);

/** Compiles the official schemas ahead of time, which would otherwise take longer than a small spec's whole build. */
export function writeValidators(): void {
  fs.mkdirSync(FOLDER, { recursive: true });
  for (const [version, make] of Object.entries(OFFICIAL_SCHEMAS)) {
    const schema = make();
    const options = {
      strict: false,
      validateFormats: false,
      messages: false,
      inlineRefs: false,
      code: { source: true },
    };
    const ajv = schema.$defs ? new Ajv2020(options) : new Ajv04(options);
    ajv.removeKeyword('properties').addKeyword(propertiesByKey);
    ajv.addSchema(withClosedProperties(schema), 'spec');

    // Each definition is exported too, so that explaining a failure can pass over all that is fine.
    const section = schema.$defs ? '$defs' : 'definitions';
    const references = ['#', ...Object.keys(schema[section] as object).map((name) => `#/${section}/${name}`)];
    const exported = Object.fromEntries(references.map((reference) => [reference, `spec${reference}`]));
    const code = withSafeComparison(standalone(ajv, exported));
    const hasUnevaluated = JSON.stringify(schema).includes('"unevaluatedProperties":false');
    buildSync({
      stdin: { contents: hasUnevaluated ? withoutInheritedKeys(code) : code, resolveDir: '.' },
      banner: { js: NOTICE },
      bundle: true,
      minify: true,
      format: 'cjs',
      platform: 'node',
      outfile: `${FOLDER}/${version}.cjs`,
    });
    fs.writeFileSync(`${FOLDER}/${version}.json`, JSON.stringify(schema));
  }
}
