import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { folder } from '../support/files.js';
import { CLI, cli, node } from '../support/processes.js';
import { json, ref, shortSpec } from '../support/specs.js';

const SPEC = shortSpec({
  body: ref('io.kites.Kite'),
  schemas: {
    'io.kites.Kite': {
      properties: { tail: { enum: ['ribbon', 'é\n"'] }, twin: ref('io.kites.Kite'), line: ref('Line') },
    },
    Line: { properties: { kite: ref('io.kites.Kite'), empty: {} } },
  },
});

const MODULE = `export const fields = { root: { groups: (view) => {
  const group = { name: 'all', members: view.operations };
  return [Object.assign(group, { self: group })];
} } };`;

/** Each of its operations prints a schema of 300 kB four times. */
function largeSpec(operations) {
  const responses = { 200: { description: 'ok', ...json(ref('Large')) } };
  const paths = Array.from({ length: operations }, (_, index) => [`/${index}`, { get: { responses } }]);
  const Large = { type: 'object', 'x-text': 'x'.repeat(300_000) };
  return shortSpec({ top: { paths: Object.fromEntries(paths) }, schemas: { Large } });
}

describe('view, for a part', () => {
  let at;
  let text;
  let whole;
  const view = (...args) => cli(['view', 'api.json', ...args], at());
  const parsed = async (...args) => JSON.parse((await view(...args)).stdout);

  before(async () => {
    at = folder({
      'api.json': SPEC,
      'openapi-compiler.config.json': { input: 'api.json', out: 'out' },
      'pack/pack.yaml': 'files: [{ template: a }]',
      'pack/a.mustache': '',
      'pack/pack.mjs': MODULE,
      'terminal.cjs': 'process.stdout.isTTY = true;',
    });
    text = (await view()).stdout;
    whole = JSON.parse(text);
  });

  it('is laid out as JSON.stringify does it, also where schemas share their definitions', () => {
    assert.ok(whole.models[0].schema.$defs.Line);
    assert.equal(text, `${JSON.stringify(whole, null, 2)}\n`);
  });

  it('cuts at --depth, and says what is cut', async () => {
    const { api, operations, webhooks } = await parsed('--depth', '2');
    assert.deepEqual([api.title, api.info, api.extensions], ['Case', '(cut: 2 fields)', {}]);
    assert.deepEqual([operations, webhooks], [['(cut: the operation run)'], []]);
    assert.equal((await view('--depth', '99')).stdout, text);
  });

  it('follows a path by numbers and by names', async () => {
    const [{ responses }] = whole.operations;
    assert.deepEqual(await parsed('operations.0.responses'), responses);
    assert.deepEqual(
      await parsed('--operation', 'run', 'responses.200.contents.application/json'),
      responses[0].content,
    );
    assert.equal(await parsed('models.io.kites.Kite.properties.line.properties[0].name'), 'kite');
  });

  it("follows a path into a pack's field", async () => {
    const { members, self } = await parsed('--pack', 'pack', 'groups.all');
    assert.deepEqual([members, self], [['(the operation run)'], '(as in groups of the root)']);
  });

  it('says where a path goes wrong', async () => {
    const { status, stdout, stderr } = await view('operations.run.respones.0');
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /"operations.run" has no field "respones". Did you mean "responses"\?/);
  });

  it('tells a path from a spec when there is a config', async () => {
    assert.equal((await cli(['view', 'api.title'], at())).stdout, '"Case"\n');
    const missing = await cli(['view', 'api.yaml'], at());
    assert.match(missing.stderr, /unreadable/);
  });

  it('lists names, and finds a declaration that is no model', async () => {
    const names = (await view('--names')).stdout.split('\n');
    for (const name of ['api', 'operations.run', 'models.io.kites.Kite']) assert.ok(names.includes(name), name);
    const [, name] = names.find((line) => line.startsWith('enums.')).split('.');
    const { isModel, enum: values } = await parsed('--model', name);
    assert.deepEqual([isModel, values[0].value], [false, 'ribbon']);
  });

  it('starts shallow on a terminal', async () => {
    const onTerminal = (...args) => node(['--require', './terminal.cjs', CLI, 'view', ...args], at());
    const { stdout, stderr } = await onTerminal();
    const [, depth] = /cut at --depth (\d+)/.exec(stderr);
    assert.ok(stdout.split('\n').length <= 101);
    assert.equal(stdout, (await view('--depth', depth)).stdout);
    assert.equal((await onTerminal('api.info')).stderr, '');
  });
});

describe('view, for a large spec', () => {
  async function stream(onData) {
    const args = ['--max-old-space-size=64', CLI, 'view', folder({ 'api.json': largeSpec(80) })('api.json')];
    const child = spawn(process.execPath, args);
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.on('data', (data) => onData(data, child.stdout));
    const [status] = await once(child, 'close');
    return [status, stderr];
  }

  it('prints more than its heap can hold', async () => {
    let size = 0;
    assert.deepEqual(await stream(({ length }) => (size += length)), [0, '']);
    assert.ok(size > 90_000_000, String(size));
  });

  it('ends quietly when its reader leaves', async () => {
    assert.deepEqual(await stream((_, stdout) => stdout.destroy()), [0, '']);
  });
});
