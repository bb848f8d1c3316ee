import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from 'gulp-openapi-compiler';
import { project, ROOT } from '../support/files.js';
import { gulp } from '../support/processes.js';
import { sendJson, serve } from '../support/server.js';

describe('the example', () => {
  const loan = { packetId: 1, member: 'M0042', seeds: 6 };
  let at, SeedLibrary;

  before(async () => {
    at = project();
    fs.cpSync(path.join(ROOT, 'example'), at(), { recursive: true, filter: (file) => path.basename(file) !== 'build' });
    const { status, stdout, stderr } = await gulp([], at());
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /Wrote .*build.api\.js/);
    ({ SeedLibrary } = await import(pathToFileURL(at('build/api.js'))));
  });

  it('writes a schema.json that is a valid spec on its own', async () => {
    assert.deepEqual((await compile(at('build/schema.json'))).dependencies, [at('build/schema.json')]);
  });

  it('has a client that calls a server', async () => {
    const { url, requests } = await serve((request, response) =>
      sendJson(
        response,
        request.method === 'POST' ? { ...loan, id: 1, due: '2031-10-15' } : [],
        request.method === 'POST' ? 201 : 200,
      ),
    );
    const client = new SeedLibrary(`${url}/v1`);
    assert.deepEqual((await client.listPackets({ season: 'spring' })).body, []);
    assert.equal((await client.borrowSeeds({ body: loan })).body.id, 1);
    assert.deepEqual(
      requests.map((request) => `${request.url} ${request.body}`),
      ['/v1/packets?season=spring ', `/v1/loans ${JSON.stringify(loan)}`],
    );
  });

  it('stops a wrong request before it is sent', async () => {
    const { url, requests } = await serve((request, response) => response.end());
    await assert.rejects(
      new SeedLibrary(url).borrowSeeds({ body: { ...loan, seeds: 50 } }),
      /request of borrowSeeds .* seeds: /,
    );
    assert.equal(requests.length, 0);
  });

  it('rejects a wrong reply, deep inside a cyclic model too', async () => {
    const packet = { id: 1, plant: 'Kale', season: 'summer', seeds: 3 };
    const { url } = await serve((request, response) =>
      sendJson(response, { ...packet, grownFrom: { ...packet, season: 'never' } }),
    );
    await assert.rejects(new SeedLibrary(url).getPacket({ packetId: 1 }), /reply to getPacket .* grownFrom\/season: /);
  });
});
