import assert from 'node:assert/strict';
import { createClient } from 'gulp-openapi-compiler/client';
import { importGenerated } from '../../support/clients.js';
import { folder, read } from '../../support/files.js';
import { cli, CLI, start, until } from '../../support/processes.js';
import { generate, json, shortSpec } from '../../support/specs.js';

const SHIFT = {
  type: 'object',
  properties: { starts: { type: 'string', format: 'time' }, day: { type: 'string', format: 'date' } },
};
const SPEC = shortSpec({ body: SHIFT });
const OFFLINE = { baseUrl: 'http://127.0.0.1', fetch: () => Response.json({ starts: '06:00:00' }) };
const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

describe('a choice of formats', () => {
  it('holds for the requests and replies of the dynamic client', async () => {
    const { apis } = await createClient(SPEC, { ...OFFLINE, validate: true, validateFormats: { time: false } });
    assert.deepEqual((await apis.default.run({ body: { starts: '09:30:00' } })).body, { starts: '06:00:00' });
    await assert.rejects(apis.default.run({ body: { day: 'Monday' } }), /body\.day/);
  });

  it('can be given with --var', async () => {
    const at = folder({ 'api.json': JSON.stringify(SPEC) });
    await cli(['build', 'api.json', '--type', 'zod', '--out', 'out', '--var', 'validateFormats=-time'], at());
    const code = read(at('out/operations/default.ts'));
    assert.match(code, /z\.iso\.date/);
    assert.doesNotMatch(code, /format\('time'\)/);
  });

  it("lets the mock answer with the spec's example of a time without an offset", async () => {
    const starts = { type: 'string', format: 'time', example: '06:00:00' };
    const responses = { 200: { description: 'ok', ...json({ type: 'object', properties: { starts } }) } };
    const { createMock } = await importGenerated(shortSpec({ op: { responses } }), { type: 'mock' });
    const reply = await createMock({ validateFormats: { time: false } })('http://127.0.0.1/x');
    assert.deepEqual(await reply.json(), { starts: '06:00:00' });
  });

  it('can be given to the mock command', async () => {
    const file = folder({ 'api.json': JSON.stringify(SPEC) })('api.json');
    const run = start([CLI, 'mock', file, '--port', '0', '--ignore-format', 'time', '--ignore-format', 'uuid']);
    try {
      const [url] = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(run.stdout));
      assert.equal((await fetch(`${url}/x`, post({ starts: '09:30:00' }))).status, 200);
      assert.equal((await fetch(`${url}/x`, post({ day: 'Monday' }))).status, 422);
    } finally {
      run.child.kill();
    }
    const { status, stderr } = await cli(['mock', file, '--port', '0', '--ignore-format', 'tiem']);
    assert.equal(status, 2);
    assert.match(stderr, /--ignore-format must be .*time.*tiem/);
  });

  for (const [validateFormats, message] of [
    [{ tiem: false }, /validateFormats names "tiem", but .* time,/],
    ['-time,-datetime', /validateFormats names "datetime"/],
    ['time', /as in -time, not "time"/],
    [{ time: 'off' }, /true or false for "time"/],
  ])
    it(`is refused as ${JSON.stringify(validateFormats)}`, async () => {
      const mustache = { validateFormats };
      for (const type of ['zod', 'angular-forms', 'angular-http', 'fetch'])
        await assert.rejects(generate(SPEC, { codegen: { type, mustache } }), message);
      await assert.rejects(createClient(SPEC, { ...OFFLINE, validateFormats }), message);
      const { createMock } = await importGenerated(SPEC, { type: 'mock' });
      assert.throws(() => createMock({ validateFormats }), message);
    });
});
