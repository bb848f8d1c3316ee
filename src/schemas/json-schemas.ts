import type { Position, Problem } from '../diagnostics/problem.js';
import type { Extent } from '../json/measure.js';
import { stringify } from '../json/stringify.js';
import { setOwn, type Json, type JsonObject } from '../json/value.js';
import type { Api, Content } from '../model/api.js';
import { preferredContent, wholeSchema } from '../model/media-types.js';
import { isTooLarge, printChecked, referencesKept } from './bounds.js';
import type { Direction } from './parts.js';
import { SharedSchemas, StandaloneSchemas, type SchemaSettings } from './schema-set.js';

export type ReferenceStyle = 'inline' | 'shared';

function byOperation(api: Api, compile: (schema: Json, direction: Direction) => JsonObject): JsonObject {
  const schemaOf = (contents: Content[], direction: Direction): JsonObject =>
    compile(wholeSchema(preferredContent(contents)) ?? {}, direction);
  const paths: Record<string, JsonObject> = Object.fromEntries(api.paths.map((path) => [path, {}]));
  for (const { path, method, body, responses } of api.operations) {
    const schemas: JsonObject = {};
    // As in gulp-swagger, form parameters are parameters and not a body.
    if (body && !body.fields.length) schemas.request = schemaOf(body.contents, 'request');
    schemas.responses = Object.fromEntries(
      responses.map(({ status, contents }) => [status, schemaOf(contents, 'response')]),
    );
    setOwn(paths[path]!, method.toLowerCase(), schemas);
  }
  return paths;
}

/** Stops compiling once the total is too large, and then returns only how large. */
function inlined(api: Api, settings: SchemaSettings): { all: JsonObject; total: Extent } {
  const schemas = {
    request: new StandaloneSchemas(settings, 'request'),
    response: new StandaloneSchemas(settings, 'response'),
  };
  const total = { size: 0, depth: 0 };
  const all = byOperation(api, (written, direction) => {
    if (isTooLarge(total)) return {};
    const { schema, extent } = schemas[direction].of(written);
    total.size += extent.size;
    total.depth = Math.max(total.depth, extent.depth);
    return schema;
  });
  return { all, total };
}

/** The `JSONSchemas` variable: every request's and response's schema, by path and method. */
export function printJsonSchemas(
  api: Api,
  settings: SchemaSettings,
  refs: ReferenceStyle,
  at: Position,
  problems: Problem[],
): string {
  if (refs === 'inline') {
    const { all, total } = inlined(api, settings);
    if (!isTooLarge(total)) return stringify(all);
    const hint = "Use a schema as { $defs: all.$defs, ...schema }. Set schemas.refs to 'shared' to ask for this form.";
    problems.push(referencesKept(at, 'JSONSchemas', total, 'its schemas share one top-level $defs', hint));
  }
  const shared = new SharedSchemas(settings);
  const all = byOperation(api, (schema, direction) => shared.add(schema, direction));
  return printChecked({ ...all, $defs: shared.finish() }, 'JSONSchemas', at);
}
