import assert from 'node:assert/strict';
import { command } from '../support/commands.js';
import { folder, read } from '../support/files.js';
import { generate, onlyError, packWith, placeOf, ref, renderWith, withModels } from '../support/specs.js';

const DATE = { type: 'string', format: 'date' };
const TYPES = {
  any: 'Any',
  number: 'Num',
  string: 'Str',
  'string/date': { type: 'Day', imports: ['time', 'calendar'] },
  array: { type: 'List<{{&items.targetType}}>', imports: ['lists'] },
  map: 'Map<{{&values.targetType}}>',
  nullable: '{{&baseType}}?',
};
const EACH_TYPE = '{{#models.0.properties}}{{&targetType}} {{/models.0.properties}}';

function specOf(schemas, isRequired = true) {
  const properties = Object.fromEntries(schemas.map((schema, index) => [`p${index}`, schema]));
  return withModels({ A: { properties, required: isRequired ? Object.keys(properties) : [] }, Born: DATE });
}

describe('the snippets in types', () => {
  it('are chosen by kind and format, or fall back to a wider kind', async () => {
    const cases = [
      [DATE, 'Day'],
      [{ type: 'string', format: 'other' }, 'Str'],
      [{ type: 'integer' }, 'Num'],
      [{ type: 'null' }, 'Any'],
      [{ type: 'array' }, 'List<Any>'],
      [{ type: 'array', prefixItems: [DATE] }, 'List<Any>'],
      [{ type: 'array', items: { ...DATE, type: ['string', 'null'] } }, 'List<Day?>'],
      [{ type: 'object' }, 'Map<Any>'],
      [{ type: 'object', additionalProperties: ref('A') }, 'Map<A>'],
      [{ anyOf: [ref('Born'), { type: 'null' }] }, 'Born?'],
      [{ enum: ['a'] }, 'AP10'],
    ];
    const text = await renderWith(specOf(cases.map(([schema]) => schema)), { types: TYPES }, EACH_TYPE);
    assert.deepEqual(
      text.trim().split(' '),
      cases.map(([, type]) => type),
    );
  });

  it('give targetType, baseType and underlyingType', async () => {
    const types = { ...TYPES, optional: 'Maybe<{{&baseType}}>', reference: '&{{declaration.typeName}}' };
    const text = EACH_TYPE.replace('}} ', '}},{{&baseType}},{{&underlyingType}} ');
    assert.equal(
      await renderWith(specOf([ref('Born'), { enum: [1, null] }], false), { types }, text),
      'Maybe<&Born>,&Born,Day Maybe<AP1>,AP1,Num ',
    );
  });

  it("replace the language's one by one, as the user's replace the pack's", async () => {
    const spec = specOf([DATE, { type: 'string' }, { type: 'boolean' }]);
    const manifest = { language: 'python', types: { 'string/date': 'date', string: 'Text' } };
    assert.equal(await renderWith(spec, manifest, EACH_TYPE), 'date Text bool ');
    assert.equal(await renderWith(spec, manifest, EACH_TYPE, {}, { types: { string: 'S' } }), 'date S bool ');

    const at = folder({ 'api.json': spec });
    const { pack } = packWith(manifest, EACH_TYPE).codegen;
    const flags = ['--pack', pack, '--out', 'out', '--snippet', 'string/date=D'];
    assert.equal((await command(['build', 'api.json', ...flags], at())).stderr, '');
    assert.equal(read(at('out/out.txt')), 'D Text bool ');
  });

  it('list for each file the imports of just the types that it prints', async () => {
    const spec = withModels({ A: { type: 'array', items: DATE }, B: DATE, C: { type: 'array', items: ref('B') } });
    const files = ['one', 'two'].map((name) => ({ template: 'main', each: 'model', output: `${name}{{name}}` }));
    const text = '{{#targetImports}}{{.}} {{/targetImports}}{{&baseType}}';
    const once = ['calendar lists time List<Day>', 'calendar time Day', 'lists List<B>'];
    assert.deepEqual(Object.values(await generate(spec, packWith({ types: TYPES, files }, text))), [...once, ...once]);
  });

  it('are checked, with the file and the line of a mistake', async () => {
    const cases = [
      ['strnig: S', 'pack.yaml', 3, /no kind of value.*"string"/],
      ['array: [x]', 'pack.yaml', 3, /in quotes/],
      ['array: { type: L, import: [a] }', 'pack.yaml', 3, /"imports"/],
      ["array: '{{&itmes.targetType}}'", 'pack.yaml', 3, /no variable "itmes".*"items"/],
      ["array: '{{#items}}'", 'pack.yaml', 3, /items/],
      ["string: '{{&baseType}}'", 'pack.yaml', 3, /"string".* itself/],
      ['number: N', 'main.mustache', 2, /no snippet for the kind "string"/],
    ];
    for (const [line, file, number, advice] of cases) {
      const manifest = `files: [{ template: main }]\ntypes:\n  ${line}`;
      const problem = await onlyError(specOf([DATE]), packWith(manifest, `\n${EACH_TYPE}`));
      assert.deepEqual([placeOf(problem).split(':')[0], problem.line], [file, number], line);
      assert.match(`${problem.message} ${problem.hint}`, advice);
    }
  });

  it('are checked in the options too', async () => {
    const run = (types) => renderWith(specOf([DATE]), { language: 'go' }, EACH_TYPE, {}, { types });
    await assert.rejects(run({ strnig: 'S' }), /"strnig" is no kind of value/);
    await assert.rejects(run({ string: '{{fromat}}' }), /codegen\.types\.string[^]*"fromat"/);
  });

  it('see the same value through optional as without it', async () => {
    const types = { ...TYPES, optional: '{{&baseType}}', tuple: 'Rest<{{&items.targetType}}>' };
    const schemas = [
      { type: 'array', prefixItems: [{}], items: DATE },
      { type: 'object', patternProperties: { '^a': DATE } },
    ];
    for (const isRequired of [true, false])
      assert.equal(await renderWith(specOf(schemas, isRequired), { types }, EACH_TYPE), 'Rest<Day> Map<Day> ');
  });
});
