import { _, type CodeKeywordDefinition } from 'ajv';
import { mergeEvaluated, toHash } from 'ajv/dist/compile/util.js';
import type { SchemaDocument } from './official-schemas.ts';

const CLOSED = 'closedButForExtensions';

/** The everyday keywords of a schema, which are tried first. */
const FREQUENT = ['type', 'description', 'format', 'nullable', 'example', 'properties', 'required', 'enum', 'title'];

const rankOf = (name: string): number => (FREQUENT.includes(name) ? FREQUENT.indexOf(name) : FREQUENT.length);

/**
 * The `properties` keyword, checking the few keys that an object has. Ajv's own asks each object for all forty that a
 * schema may have, which is slow where objects come in hundreds of shapes.
 */
export const propertiesByKey: CodeKeywordDefinition = {
  keyword: 'properties',
  type: 'object',
  before: 'patternProperties',
  code(context) {
    const { gen, data, it, parentSchema } = context;
    const names = Object.keys(context.schema as object).sort((a, b) => rankOf(a) - rankOf(b));
    if (it.opts.unevaluated && it.props !== true) it.props = mergeEvaluated.props(gen, toHash(names), it.props);
    const valid = gen.var('valid', true);
    gen.forIn('key', data, (key) => {
      const value = gen.const('value', _`${data}[${key}]`);
      for (const name of names) {
        gen.if(_`${key} === ${name}`, () => {
          context.subschema({ keyword: 'properties', schemaProp: name, data: value }, valid);
          gen.if(valid, _`continue`, _`break`);
        });
      }
      if (!parentSchema[CLOSED]) return;
      gen.if(_`!${key}.startsWith('x-')`, () => {
        gen.assign(valid, false);
        context.error();
        gen.break();
      });
    });
    context.ok(valid);
  },
};

/** Has that same loop refuse unknown keys, where only extensions may stand beside the properties. */
export function withClosedProperties(schema: SchemaDocument): SchemaDocument {
  const close = (definition: SchemaDocument): SchemaDocument => {
    const { additionalProperties, patternProperties, ...rest } = definition;
    const isClosed = additionalProperties === false && JSON.stringify(patternProperties) === '{"^x-":{}}';
    return isClosed && rest.properties ? { ...rest, [CLOSED]: true } : definition;
  };
  // The later schemas use `unevaluatedProperties` instead.
  if (!schema.definitions) return schema;
  const definitions = Object.entries<SchemaDocument>(schema.definitions).map(([name, one]) => [name, close(one)]);
  return { ...schema, definitions: Object.fromEntries(definitions) };
}
