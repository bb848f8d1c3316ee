import { _, type CodeKeywordDefinition } from 'ajv';
import { mergeEvaluated, toHash } from 'ajv/dist/compile/util.js';

/**
 * The `properties` keyword, checking the few keys that an object has. Ajv's own asks each object for all forty that a
 * schema may have, which is slow where objects come in hundreds of shapes.
 */
export const propertiesByKey: CodeKeywordDefinition = {
  keyword: 'properties',
  type: 'object',
  before: 'patternProperties',
  code(context) {
    const { gen, data, it } = context;
    const names = Object.keys(context.schema as object);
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
    });
    context.ok(valid);
  },
};
