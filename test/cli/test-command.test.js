import assert from 'node:assert/strict';
import fs from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { folder, read, readTree, ROOT } from '../support/files.js';
import { CLI, start, until } from '../support/processes.js';

const PACK = {
  'pack/pack.yaml': 'files:\n  - template: names.txt.mustache\n',
  'pack/names.txt.mustache': '{{api.title}}\n{{#models}}\n{{originalName}}\n{{/models}}\n',
};

const specCalled = (title) => ({ openapi: '3.1.0', info: { title, version: '1' }, paths: {} });

/** Starts the command in a project, with a temporary folder of its own. */
function begin(files, args, cwd = '') {
  const at = folder(files);
  const temporary = folder()();
  const running = start([CLI, 'test', '--pack', at('pack'), ...args], at(cwd), { TMPDIR: temporary, TEMP: temporary });
  return { at, running, leftOver: () => fs.readdirSync(temporary) };
}

async function test(files, args, cwd) {
  const { running, ...rest } = begin(files, args, cwd);
  return { ...(await running.ended), ...rest };
}

/** A process that has ended but is not yet reaped still answers a signal, so this asks for signs of life instead. */
const HANGING = `
const server = require('node:net').createServer((socket) => socket.end()).listen(0, '127.0.0.1', () =>
  require('node:fs').writeFileSync(process.env.TEST_PROJECT + '/port', String(server.address().port)));
`;

function isListening(port) {
  return new Promise((resolve) => {
    connect(port, '127.0.0.1')
      .on('connect', () => resolve(true))
      .on('error', () => resolve(false));
  });
}

describe('the test command', () => {
  const shipped = fs.readdirSync(path.join(ROOT, 'test-specs'));

  it('ships valid specs that say their feature and name no real server', async () => {
    assert.ok(shipped.length > 20);
    for (const name of shipped) {
      const file = path.join(ROOT, 'test-specs', name);
      assert.deepEqual((await compile(file)).diagnostics, [], name);
      assert.match(read(file), /^# .{20,}\.\n/);
      for (const [, host] of read(file).matchAll(/(?::\/\/|host: )([^/:'\s]+)/g))
        assert.match(host, /\.invalid$|^127\.0\.0\.1$/, name);
    }
  });

  it("runs the command for every shipped spec and the user's, and leaves nothing behind", async () => {
    const files = { ...PACK, 'api.json': specCalled('Mine') };
    const command = 'echo "$TEST_NAME" $(head -1 names.txt) >> "$TEST_PROJECT/log"';
    const { status, stdout, at, leftOver } = await test(files, ['api.json', '--skip', 'text', '--run', command]);
    assert.equal(status, 0);
    const log = read(at('log')).trim().split('\n');
    assert.equal(log.length, shipped.length);
    assert.ok(log.includes('cycles Cycles'));
    assert.equal(log.at(-1), 'api.json Mine');
    assert.match(stdout, new RegExp(`${shipped.length} specs, ${shipped.length} passed, 0 failed`));
    assert.deepEqual(Object.keys(readTree(at())), ['api.json', 'log', ...Object.keys(PACK).sort()]);
    assert.deepEqual(leftOver(), []);
  });

  it('names the spec, the feature and the models of a failure, and keeps its output', async () => {
    const command = '! sort -f names.txt | uniq -di | grep .';
    const args = ['--only', 'colliding-names', '--only', 'empty', '--run', command];
    const { status, stdout, at, leftOver } = await test(PACK, args);
    assert.equal(status, 1);
    assert.match(stdout, /^FAIL {2}colliding-names: Names that become the same/m);
    assert.match(stdout, /exited with 1:\n +KiteLine\n/i);
    assert.match(stdout, /It still fails with only the model "KiteLine" and the model "Kiteline"\./);
    assert.match(stdout, /^ok +empty/m);
    assert.match(read(path.resolve(at(), /Spec: +(.*)/.exec(stdout)[1])), /title: Colliding names/);
    assert.match(read(path.join(/Output: (.*)/.exec(stdout)[1], 'names.txt')), /WindForce/);
    assert.equal(leftOver().length, 1);
  });

  it('narrows a failure to render down to its operation', async () => {
    const files = {
      'pack/pack.yaml': 'files:\n  - { template: a.mustache, each: operation, output: "{{name}}.txt" }\n',
      'pack/a.mustache': '',
    };
    const { status, stdout } = await test(files, ['--only', 'reserved-words']);
    assert.equal(status, 1);
    assert.match(stdout, /pack\.yaml:2:\d+ error .*Windows/);
    assert.match(stdout, /only the operation "aux"\./);
  });

  it('reports a mistake in the pack once', async () => {
    const { status, stdout, stderr } = await test({ ...PACK, 'pack/names.txt.mustache': '{{modles}}' }, []);
    assert.equal(status, 1);
    assert.equal((stdout + stderr).match(/names\.txt\.mustache:1:1 error/g).length, 1);
  });

  it("lists the pack's own lines that nothing reached", async () => {
    const lines = [
      '{{#json}}{{api.title}}{{/json}}',
      '{{#webhooks}}',
      '{{name}}',
      '',
      '{{! A comment. }}',
      '{{> hook}}',
      '{{/webhooks}}',
      'A{{#loud}}!{{/loud}}',
      '{{#quiet}}',
      'b',
      '{{/quiet}}',
    ];
    const files = {
      'base/pack.yaml': 'variables: { loud: false, quiet: false }\nfiles:\n  - template: a.txt.mustache\n',
      'base/a.txt.mustache': '',
      'base/unused.mustache': 'inherited',
      'pack/pack.yaml': 'extends: ../base\n',
      'pack/a.txt.mustache': lines.join('\r\n'),
      'pack/hook.mustache': 'one\ntwo\n',
    };
    const { status, stdout } = await test(files, ['--only', 'empty', '--var', 'quiet=true']);
    assert.equal(status, 0);
    assert.deepEqual(stdout.match(/^Template.*|\S+\.mustache\S*/gm), [
      'Template lines that nothing reached:',
      'pack/a.txt.mustache:3-6',
      'pack/hook.mustache:1-2',
      'Template lines that were reached only in part:',
      'pack/a.txt.mustache:8:11',
    ]);
  });

  it("takes the config's specs, and finds the packages and programs of a monorepo", async () => {
    const files = {
      ...PACK,
      'node_modules/outer/index.js': 'module.exports = 1;',
      'app/node_modules/inner/index.js': 'module.exports = 2;',
      'app/api.json': specCalled('Mine'),
      'app/openapi-compiler.config.json': { input: 'api.json', out: 'out', codegen: { type: 'fetch' } },
    };
    const command = `node -e "require('outer'); require('inner')" && echo $PATH | grep app/node_modules/.bin: && test -f names.txt`;
    const { status, stdout, at } = await test(files, ['--only', './api.json', '--run', command], 'app');
    assert.equal(status, 0, stdout);
    assert.match(stdout, /^ok +api\.json/);
    assert.deepEqual(Object.keys(readTree(at())), Object.keys(files).sort());
  });

  it('refuses a feature that does not exist', async () => {
    const { status, stderr } = await test(PACK, ['--skip', 'cycels']);
    assert.equal(status, 2);
    assert.match(stderr, /Did you mean "cycles"\?/);
  });

  it('ends a command that hangs, and goes on', async () => {
    const command = 'if [ $TEST_NAME = cycles ]; then echo waiting; sleep 600; fi';
    const args = ['--only', 'cycles', '--only', 'empty', '--run', command, '--run-timeout', '1000'];
    const { status, stdout } = await test(PACK, args);
    assert.equal(status, 1);
    assert.match(stdout, /did not end in time.*\n +waiting\nok +empty/);
  });

  it('ends all that the command has started on Ctrl-C, and cleans up', async () => {
    const command = 'node "$TEST_PROJECT/hang.cjs" & wait';
    const { at, running, leftOver } = begin({ ...PACK, 'hang.cjs': HANGING }, ['--run', command]);
    const port = await until(() => Number(read(at('port'))));
    assert.ok(await isListening(port));
    running.child.kill('SIGINT');
    assert.equal((await running.ended).status, 130);
    await until(async () => !(await isListening(port)));
    assert.deepEqual(leftOver(), []);
  });
});
