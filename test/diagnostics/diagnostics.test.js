import assert from 'node:assert/strict';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { dump } from 'js-yaml';
import { folder } from '../support/files.js';
import {
  dereference,
  failure,
  json,
  OK,
  onlyError,
  readCases,
  ref,
  render,
  shortSpec,
  writeCase,
} from '../support/specs.js';

const diagnose = (input, options) =>
  compile(input, options).then(
    ({ diagnostics }) => diagnostics,
    (error) => error.diagnostics,
  );
const parameter = (version, ...parameters) => ({ version, op: { parameters } });
const model = (version, schema) => ({ version, schemas: { M: schema } });
const scheme = (version, value) => ({
  version,
  top: version === '2.0' ? { securityDefinitions: { s: value } } : { components: { securitySchemes: { s: value } } },
});
const TEXT = { type: 'string' };
const V3 = ['3.0.3', '3.1.0', '3.2.0'];
const ALL = ['2.0', ...V3];

/** One mistake each: the case, its code, how its pointer ends, and words from the message or hint. */
const MISTAKES = [
  ...ALL.flatMap((version) => [
    [{ version, op: { sumary: 's' } }, 'unknown-field', '/sumary', 'Did you mean "summary"'],
    [{ version, op: { responses: undefined, respones: OK } }, 'unknown-field', '/respones', '"responses"'],
    [{ version, op: { responses: { 200: { descripton: 'x' } } } }, 'unknown-field', '/descripton', '"description"'],
    [{ version, op: { responses: { ok: { description: 'x' } } } }, 'unknown-field', '/ok', 'not a status code'],
    [{ version, op: { responses: {} } }, 'missing-field', '/responses', 'at least one response'],
    [{ version, op: { tags: 'pets' } }, 'wrong-type', '/tags', 'must be a list'],
    [{ version, op: { deprecated: 'yes' } }, 'wrong-type', '/deprecated', 'Write true or false'],
    [{ version, path: 'x' }, 'unknown-field', '/paths/x', 'Did you mean "/x"'],
    [{ version, method: 'GET' }, 'unknown-field', '/GET', '"get"'],
    [{ version, top: { info: { version: '1' } } }, 'missing-field', '/info', '"title"'],
    [{ version, op: { security: [{ nobody: [] }] } }, 'unknown-security-scheme', '/nobody', 'not defined'],
    [
      { version, item: { put: { operationId: 'run', responses: OK } } },
      'duplicate-operation-id',
      '/operationId',
      'PUT /x',
    ],
    [
      { version, path: '/{a}', item: { put: { responses: OK } } },
      'path-parameter-mismatch',
      '{a}',
      'no path parameter "a"',
    ],
    [model(version, { type: 'strng' }), 'invalid-value', '/type', 'Did you mean "string"'],
    [
      model(version, { properties: { a: { type: 'string', required: true } } }),
      'wrong-type',
      '/required',
      'of the object that has it',
    ],
    [model(version, { items: { minLength: -1 } }), 'invalid-value', '/minLength', 'at least 0'],
    [model(version, { allOf: [{ properties: { a: 'string' } }] }), 'wrong-type', '/a', 'must be an object'],
    [model(version, { required: ['a', 'a'] }), 'duplicate-item', '/required/1', 'twice'],
    [model(version, { $ref: null }), 'wrong-type', '/$ref', '"#" starts a comment'],
    [scheme(version, { type: 'apikey', name: 'k', in: 'header' }), 'invalid-value', '/type', '"apiKey"'],
    [scheme(version, { type: 'apiKey', name: 'k' }), 'missing-field', '/s', '"in"'],
    [parameter(version, { $ref: '#/nope' }), 'unresolved-reference', '/$ref', 'nope'],
    [{ ...parameter(version, { $ref: 'gone.yaml' }), path: '/{a}' }, 'unresolved-reference', '/$ref', 'gone.yaml'],
  ]),
  ...ALL.flatMap((version) => {
    const typed = version === '2.0' ? TEXT : { schema: TEXT };
    return [
      [parameter(version, { name: 'a', ...typed }), 'missing-field', '/0', '"in"'],
      [parameter(version, { nmae: 'a', in: 'query', ...typed }), 'unknown-field', '/nmae', '"name"'],
      [
        { ...parameter(version, { name: 'a', in: 'pth', required: true, ...typed }), path: '/{a}' },
        'invalid-value',
        '/in',
        'Did you mean "path"',
      ],
      [
        { ...parameter(version, { name: 'a', in: 'path', ...typed }), path: '/{a}' },
        'missing-field',
        '/0',
        'required: true',
      ],
      [
        { ...parameter(version, { name: 'petid', in: 'path', required: true, ...typed }), path: '/{petId}' },
        'path-parameter-mismatch',
        '/name',
        '"petId"',
      ],
      [
        { ...parameter(version, { name: 'id', in: 'path', required: true, ...typed }), path: '/:id' },
        'path-parameter-mismatch',
        '/name',
        '{id}',
      ],
      [
        parameter(version, { name: 'a', in: 'query', ...typed }, { name: 'a', in: 'query', ...typed }),
        'duplicate-parameter',
        '/1',
        'twice',
      ],
      [
        parameter(version, { name: 'A', in: 'header', ...typed }, { name: 'a', in: 'header', ...typed }),
        'duplicate-parameter',
        '/1',
        'twice',
      ],
    ];
  }),
  ...V3.flatMap((version) => [
    [
      parameter(version, { name: 'a', in: 'query', type: 'string', format: 'date' }),
      'unknown-field',
      '/type',
      'under "schema"',
    ],
    [parameter(version, { name: 'a', in: 'body', schema: TEXT }), 'invalid-value', '/in', 'requestBody'],
    [parameter(version, { name: 'a', in: 'formData', type: 'file' }), 'invalid-value', '/in', 'requestBody'],
    [parameter(version, { name: 'a', in: 'query', shema: TEXT, style: 'form' }), 'unknown-field', '/shema', '"schema"'],
    [
      parameter(version, { name: 'a', in: 'query', style: 'matrix', schema: TEXT }),
      'invalid-value',
      '/style',
      'deepObject',
    ],
    [parameter(version, { name: 'a', in: 'query' }), 'missing-field', '/0', '"schema" or "content"'],
    [
      parameter(version, { name: 'a', in: 'query', schema: TEXT, ...json(TEXT) }),
      'conflicting-fields',
      '/content',
      'both',
    ],
    [
      { version, op: { responses: { 200: { description: 'x', schema: TEXT } } } },
      'unknown-field',
      '/schema',
      'content: {',
    ],
    [
      { version, op: { responses: { 200: ref('M') } }, schemas: { M: TEXT } },
      'wrong-reference-target',
      '/$ref',
      'a response belongs',
    ],
    [{ version, top: { host: 'a.test', basePath: '/' } }, 'unknown-field', '/host', 'servers'],
    [
      { version, body: { $ref: '#/definitions/M' }, schemas: { M: TEXT }, op: {} },
      'unresolved-reference',
      '/$ref',
      '#/components/schemas/M',
      2,
    ],
    [model(version, { type: 'file' }), 'invalid-value', '/type', 'format: binary'],
    [model(version, { discriminator: 'kind' }), 'wrong-type', '/discriminator', 'propertyName'],
    [scheme(version, { type: 'basic' }), 'invalid-value', '/type', 'scheme: basic'],
  ]),
  [parameter('2.0', { name: 'a', in: 'query', schema: TEXT }), 'unknown-field', '/schema', 'only a body parameter'],
  [parameter('2.0', { name: 'a', in: 'query', type: 'object' }), 'invalid-value', '/type', '"array"'],
  [
    parameter('2.0', { name: 'a', in: 'body', schema: TEXT }, { name: 'b', in: 'formData', ...TEXT }),
    'conflicting-parameters',
    '/1',
    'formData',
  ],
  [
    parameter('2.0', { name: 'a', in: 'body', schema: TEXT }, { name: 'b', in: 'body', schema: TEXT }),
    'conflicting-parameters',
    '/1',
    'second body',
  ],
  [{ version: '2.0', op: { requestBody: json(TEXT) } }, 'unknown-field', '/requestBody', 'in: body'],
  [{ version: '2.0', top: { host: 'https://a.test' } }, 'invalid-value', '/host', 'without a scheme'],
  [model('2.0', { type: 'string', nullable: true }), 'unknown-field', '/nullable', 'x-nullable'],
  [model('2.0', { $ref: 'N' }), 'unresolved-reference', '/$ref', 'Cannot read "N"'],
  [model('3.0.3', { type: ['string', 'null'] }), 'wrong-type', '/type', 'nullable: true'],
  [model('3.0.3', { const: 1 }), 'unknown-field', '/const', 'enum with one value'],
  [model('3.0.3', { ref: '#/x' }), 'unknown-field', '/ref', '"$ref"'],
  [model('3.1.0', { type: ['string', null] }), 'invalid-value', '/type/1', 'quotes around "null"'],
  [model('3.1.0', { minimum: 0, exclusiveMinimum: true }), 'wrong-type', '/exclusiveMinimum', 'the bound itself'],
  [model('3.1.0', { items: [TEXT] }), 'wrong-type', '/items', 'prefixItems'],
  [model('3.1.0', { $ref: '#nowhere' }), 'unresolved-reference', '/$ref', 'no anchor'],
  [{ version: '3.1.0', method: 'query' }, 'unknown-field', '/query', 'OpenAPI 3.2'],
  [{ version: '3.0' }, 'invalid-value', '/openapi', 'full version'],
  [{ version: '4.0.0' }, 'unsupported-version', '/openapi', 'Supported are'],
  [
    {
      ...parameter('3.2.0', { name: 'a', in: 'query', schema: TEXT }),
      item: { parameters: [{ name: 'q', in: 'querystring', ...json(TEXT) }] },
    },
    ...['conflicting-parameters', '/0', 'whole query string'],
  ],
];

const DOUBTS = [
  [model('3.0.3', { type: 'string', default: 1 }), 'value-type-mismatch', '/default'],
  [model('3.1.0', { type: 'integer', enum: [1, 'two', 'three'] }), 'value-type-mismatch', '/enum/1'],
  [parameter('2.0', { name: 'a', in: 'query', type: 'integer', default: '1' }), 'value-type-mismatch', '/default'],
  [model('3.1.0', { type: 'string', nullable: true }), 'suspicious-keyword', '/nullable'],
  [model('3.0.3', { type: 'array' }), 'missing-field', '/M'],
  [model('3.1.0', { pattern: '(?P<year>[0-9]+' }), 'invalid-value', '/pattern'],
  [model('3.1.0', { requird: ['a'] }), 'suspicious-keyword', '/requird'],
  [{ version: '3.1.0', schemas: { 'A+B': TEXT } }, 'component-name', '/A+B'],
  [{ top: { servers: [{ url: 'https://{zone}.test' }] } }, 'unknown-server-variable', '/url'],
  [{ top: { 'x-sample': { $ref: 'gone.json' } } }, 'unresolved-reference', '/$ref'],
  [
    model('3.2.0', { discriminator: { propertyName: 'k', defaultMapping: 'N' } }),
    'unresolved-reference',
    '/defaultMapping',
  ],
  [
    { ...parameter('3.0.3', { name: 'q', in: 'query', schema: TEXT }), path: '/x?q={q}' },
    'path-parameter-mismatch',
    '{q}',
  ],
];

/** The case as JSON and as YAML. */
function bothFormats(testCase) {
  const at = folder({ 'api.json': shortSpec(testCase), 'api.yaml': dump(shortSpec(testCase)) });
  return [at('api.json'), at('api.yaml')];
}

describe('diagnostics', () => {
  for (const testCase of readCases('diagnostics')) {
    it(testCase.name, async () => {
      const found = await diagnose(writeCase(testCase));
      const errors = (list) => list.filter(({ severity = 'error' }) => severity === 'error').length;
      assert.equal(errors(found), errors(testCase.diagnostics), JSON.stringify(found));
      for (const { severity = 'error', file = 'api.yaml', lines, mentions } of testCase.diagnostics) {
        const isIt = (diagnostic) =>
          diagnostic.severity === severity &&
          path.basename(diagnostic.file) === file &&
          lines.includes(diagnostic.line) &&
          mentions.every((word) => `${diagnostic.message} ${diagnostic.hint}`.includes(word));
        assert.ok(found.some(isIt), JSON.stringify(found));
      }
    });
  }

  for (const [testCase, code, pointer, words, times = 1] of MISTAKES) {
    it(`reports ${code} at ${pointer} once: ${JSON.stringify(testCase)}`, async () => {
      for (const file of bothFormats(testCase)) {
        const found = await failure(file);
        assert.deepEqual(
          found.map((diagnostic) => diagnostic.code),
          Array(times).fill(code),
          JSON.stringify(found),
        );
        assert.ok(found[0].pointer.endsWith(pointer), found[0].pointer);
        assert.ok(`${found[0].message} ${found[0].hint}`.includes(words), JSON.stringify(found[0]));
      }
    });
  }

  for (const [testCase, code, pointer] of DOUBTS) {
    it(`warns with ${code}: ${JSON.stringify(testCase)}`, async () => {
      const { diagnostics } = await compile(shortSpec(testCase));
      assert.deepEqual(
        diagnostics.map((found) => [found.severity, found.code, found.pointer.endsWith(pointer)]),
        [['warning', code, true]],
      );
    });
  }

  it('points at the very characters, in YAML and in minified JSON', async () => {
    const at = folder({
      'api.yaml':
        'openapi: 3.0.3\ninfo: {title: T, version: "1"}\npaths: {}\ncomponents:\n  schemas:\n    A: {type: "text"}\n    B: {$ref: b.json}\n',
      'b.json': `{"description":"${'long '.repeat(100)}\\"}","items":{"type":"txt"}}`,
    });
    const [inYaml, inJson] = await failure(at('api.yaml'));
    assert.deepEqual([inYaml.line, inYaml.column], [6, 15]);
    assert.equal(
      inYaml.frame,
      '  4 | components:\n  5 |   schemas:\n> 6 |     A: {type: "text"}\n    |               ^^^^^^',
    );
    assert.deepEqual([inJson.file, inJson.line, inJson.column, inJson.pointer], [at('b.json'), 1, 538, '/items/type']);
    const [line, marker] = inJson.frame.split('\n');
    assert.equal(line.slice(marker.indexOf('^'), marker.length), '"txt"');
  });

  it('reports what is written once and used often once, where it is written', async () => {
    const text = `swagger: '2.0'
info: {title: T, version: '1'}
x-common: &common
  404: {description: 7}
paths:
  /a: {get: {parameters: [{$ref: p.yaml}], responses: {<<: *common}}}
  /b: {get: {parameters: [{$ref: p.yaml}], responses: *common}}`;
    const at = folder({ 'api.yaml': text, 'p.yaml': '# shared\nname: p\nin: query\ntype: text' });
    const found = await failure(at('api.yaml'));
    assert.deepEqual(
      found.map(({ file, line }) => `${path.basename(file)}:${line}`),
      ['api.yaml:4', 'p.yaml:4'],
    );
  });

  it('does not blame security requirements for a missing file of components', async () => {
    const spec = { ...shortSpec({ op: { security: [{ key: [] }] } }), components: { $ref: 'gone.yaml' } };
    assert.equal((await onlyError(spec)).code, 'unresolved-reference');
  });

  it('does not blame the references to a section whose name is misspelt', async () => {
    const spec = shortSpec({ version: '2.0', body: { $ref: '#/definitions/M' }, top: { defintions: { M: TEXT } } });
    assert.equal((await onlyError(spec)).hint, 'Did you mean "definitions"?');
  });

  for (const [name, text, line, words] of [
    ['a.json', '{\n"openapi": "3.0.3",\n}', 2, 'trailing comma'],
    ['a.json', '{\n"a": 1\n"b": 2}', 3, 'expected a comma'],
    ['a.json', '{"a": 1,\n// note\n"b": 2}', 2, 'JSON has no comments'],
    ['a.json', '{"a":\n"C:\\dir"}', 2, 'backslash'],
    ['a.json', '{"a":\n[1, 2\n\n', 2, 'file ends'],
    [
      'a.json',
      '{"openapi": "3.1.0", "info": {"title": "", "version": ""}, "paths": {"/a": {},\n"/a": {}}}',
      2,
      '"/a" appears twice',
    ],
    ['a.yaml', 'a:\n\tb: 1', 2, 'Indent with spaces'],
    ['a.yaml', 'a: 1\nb: Note: this', 2, 'Put quotes'],
    ['a.yaml', 'a: &x\n  b: *x', 2, 'inside its own anchor'],
    ['a.yaml', 'name: chart\n', 1, 'neither an "openapi" nor a "swagger"'],
    ['a.yaml', '\nopenApi: 3.0.3\n', 2, 'Did you mean "openapi"'],
  ]) {
    it(`explains ${JSON.stringify(text)}`, async () => {
      const error = await onlyError(folder({ [name]: text })(name));
      assert.equal(error.line, line);
      assert.ok(`${error.message} ${error.hint}`.includes(words), JSON.stringify(error));
    });
  }

  it('keeps control characters from a spec out of what it prints', async () => {
    const { message } = await compile(shortSpec({ op: { '\x1b[2J': 1 } })).catch((error) => error);
    assert.ok(message.includes('[2J') && !message.includes('\x1b'));
  });

  it('accepts documents without paths, and what 3.2 adds', async () => {
    const info = { title: 'T', version: '1' };
    const item = {
      additionalOperations: { COPY: { parameters: [{ name: 'c', in: 'cookie', style: 'cookie', schema: true }] } },
    };
    for (const spec of [
      { openapi: '3.1.0', info, webhooks: { w: { post: {} } } },
      { openapi: '3.1.1', info, components: {} },
      shortSpec({ version: '3.2.0', item }),
    ]) {
      assert.deepEqual((await compile(spec)).diagnostics, []);
    }
    assert.equal(
      await render(shortSpec({ version: '3.2.0', item }), '{{#methods}}{{method}} {{/methods}}'),
      'COPY GET ',
    );
  });
});

describe("validate: 'warn'", () => {
  for (const [testCase, code] of MISTAKES.filter(([, kind]) => kind !== 'unsupported-version')) {
    it(`generates in spite of ${code}: ${JSON.stringify(testCase)}`, async () => {
      const { files, diagnostics } = await compile(shortSpec(testCase), { validate: 'warn', filename: 'a.json' });
      assert.deepEqual([diagnostics[0].severity, diagnostics[0].code], ['warning', code]);
      assert.ok(JSON.parse(files[0].contents).paths);
    });
  }

  it('leaves unconstrained what cannot be understood, and keeps the rest', async () => {
    const properties = {
      a: { type: 'text', maxLength: 3 },
      b: ref('Gone'),
      c: 7,
      d: { type: ['string', 'text'] },
      e: { $ref: 'broken.yaml' },
      f: TEXT,
    };
    const input = writeCase({ version: '3.1.0', schemas: { M: { properties } }, files: { 'broken.yaml': 'a: [' } });
    const spec = await dereference(input, { validate: 'warn' });
    assert.deepEqual(spec.components.schemas.M.properties, {
      a: { maxLength: 3 },
      b: {},
      c: {},
      d: {},
      e: {},
      f: TEXT,
    });
  });

  it('still fails if the root cannot be read', async () => {
    assert.equal((await onlyError(folder({ 'a.yaml': 'a: [' })('a.yaml'), { validate: 'warn' })).code, 'syntax');
  });
});
