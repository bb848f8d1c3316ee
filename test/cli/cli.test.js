import assert from 'node:assert/strict';
import path from 'node:path';
import { formatText, wantsColor } from '../../dist/diagnostics/format.js';
import { folder, read, ROOT } from '../support/files.js';
import { cli } from '../support/processes.js';
import { serveDocuments } from '../support/server.js';
import { failure, shortSpec } from '../support/specs.js';

const BAD = shortSpec({ op: { sumary: '100%,\nsure' } });

describe('the command line', () => {
  it('has help and a version', async () => {
    assert.equal((await cli(['--version'])).stdout.trim(), JSON.parse(read(path.join(ROOT, 'package.json'))).version);
    assert.match((await cli(['--help'])).stdout, /build \[SPEC[^]*validate \[SPEC/);
    assert.match((await cli(['build', '--help'])).stdout, /--out DIR/);
  });

  for (const [args, words] of [
    [[], /Usage/],
    [['biuld'], /Did you mean "build"/],
    [['build', 'a.yaml'], /--out/],
    [['build', 'a.yaml', '--out'], /needs a value/],
    [['validate'], /Usage/],
    [['validate', 'a.yaml', '--fromat', 'json'], /Did you mean "--format"/],
    [['validate', 'a.yaml', '--format', 'xml'], /text, json or github/],
    [['validate', 'a.yaml', '--limit', 'sise=1'], /Did you mean "size"/],
  ]) {
    it(`exits 2 for: ${args.join(' ')}`, async () => {
      const { status, stderr } = await cli(args, folder()());
      assert.equal(status, 2);
      assert.match(stderr, words);
    });
  }

  it('builds the dereferenced spec, or a template with variables', async () => {
    const at = folder({
      'api.json': shortSpec(),
      'list.txt.mustache': '{{who}}:{{#methods}}{{methodName}}{{/methods}}',
    });
    assert.equal((await cli(['build', 'api.json', '--out', 'a'], at())).status, 0);
    assert.deepEqual(JSON.parse(read(at('a/schema.json'))), shortSpec());
    await cli(['build', 'api.json', '-o', 'b', '--template', 'list.txt.mustache', '--var', 'who=me'], at());
    assert.equal(read(at('b/list.txt')), 'me:run');
  });

  it('builds from a URL with a header', async () => {
    const { url, requests } = await serveDocuments({ '/api': shortSpec() });
    assert.equal(
      (await cli(['build', `${url}/api`, '--out', 'a', '--header', 'Authorization: Bearer a:b'], folder()())).status,
      0,
    );
    assert.equal(requests[0].headers.authorization, 'Bearer a:b');
  });

  it('exits 1 for a bad spec, unless told to warn', async () => {
    const at = folder({ 'api.json': BAD });
    assert.equal((await cli(['build', 'api.json', '--out', 'a'], at())).status, 1);
    const { status, stderr } = await cli(['build', 'api.json', '--out', 'a', '--validate', 'warn'], at());
    assert.equal(status, 0);
    assert.match(stderr, /warning unknown-field/);
  });

  it('validates for people, editors and GitHub', async () => {
    const at = folder({ 'good.json': shortSpec(), 'a,b.json': BAD });
    const report = (format) => cli(['validate', 'good.json', 'a,b.json', '--format', format], at());
    const text = await report('text');
    assert.equal(text.status, 1);
    assert.match(
      text.stdout,
      /^a,b\.json:16:9 error unknown-field: [^]*\^{8}\n {2}hint: [^]*2 specs checked: 1 error, 0 warnings/,
    );
    assert.deepEqual(JSON.parse((await report('json')).stdout), await failure(at('a,b.json')));
    const annotation =
      '::error file=a%2Cb.json,line=16,col=9,title=unknown-field::"sumary" is not a field of an operation.%0ADid you mean "summary"?\n';
    assert.equal((await report('github')).stdout, annotation);
  });

  it('colours only on a terminal, and not with NO_COLOR', async () => {
    const saved = process.env;
    const verdicts = [{}, { NO_COLOR: '1' }].flatMap(
      (env) => ((process.env = env), [wantsColor({ isTTY: true }), wantsColor({})]),
    );
    process.env = saved;
    assert.deepEqual(verdicts, [true, false, false, false]);
    assert.ok(formatText(await failure(BAD), { color: true }).includes('\x1b[31merror'));
  });
});
