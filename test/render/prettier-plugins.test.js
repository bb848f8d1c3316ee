import assert from 'node:assert/strict';
import { folder, project, read } from '../support/files.js';
import { cli } from '../support/processes.js';
import { shortSpec } from '../support/specs.js';

/** Gives files that end in .shout a parser, and prints them in capitals. */
const PLUGIN = `{
  languages: [{ name: 'shout', extensions: ['.shout'], parsers: ['shout'] }],
  parsers: { shout: { astFormat: 'shout', parse: (text) => ({ text }), locStart: () => 0, locEnd: () => 0 } },
  printers: { shout: { print: ({ node }) => node.text.toUpperCase() } },
}`;

const esmPackage = (at, code = `export default ${PLUGIN};`) => ({
  [`${at}/package.json`]: { type: 'module', exports: { import: './plugin.js' } },
  [`${at}/plugin.js`]: code,
});

/** Builds app/out/a.shout from a folder that has nothing installed. */
async function buildFromElsewhere(files) {
  const at = project({
    'app/api.json': shortSpec(),
    'app/pack/pack.yaml': 'files: [{ copy: a.shout }]',
    'app/pack/a.shout': 'quiet',
    'app/config.json': { input: 'api.json', out: 'out', codegen: { pack: './pack', format: 'prettier' } },
    ...files,
  });
  const ended = await cli(['build', '--config', at('app/config.json')], folder()());
  return { ...ended, output: ended.status === 0 && read(at('app/out/a.shout')) };
}

const CASES = {
  'a package that can only be imported': {
    'app/.prettierrc': { plugins: ['shout'] },
    ...esmPackage('app/node_modules/shout'),
  },
  'a CommonJS package': {
    'app/.prettierrc': { plugins: ['@loud/shout'] },
    'app/node_modules/@loud/shout/index.js': `module.exports = ${PLUGIN};`,
  },
  'a package that only an override names': {
    'app/.prettierrc': { overrides: [{ files: '*.shout', options: { plugins: ['shout'] } }] },
    ...esmPackage('app/node_modules/shout'),
  },
  "a package beside Prettier's config, before one beside ours": {
    'app/out/.prettierrc': { plugins: ['shout'] },
    ...esmPackage('app/out/node_modules/shout'),
    ...esmPackage('app/node_modules/shout', 'export default {};'),
  },
  "a package beside our config, below Prettier's": {
    '.prettierrc': { plugins: ['shout'] },
    ...esmPackage('app/node_modules/shout'),
  },
  'a relative path': { 'app/.prettierrc': { plugins: ['./tools/plugin.js'] }, ...esmPackage('app/tools') },
  'a path without a leading dot': { 'app/.prettierrc': { plugins: ['tools/plugin.js'] }, ...esmPackage('app/tools') },
  'an object': { 'app/prettier.config.mjs': `export default { plugins: [${PLUGIN}] };` },
};

describe("Prettier's plugins, when the command runs in another folder", () => {
  for (const [title, files] of Object.entries(CASES)) {
    it(`may be ${title}`, async () => {
      const { output, stderr } = await buildFromElsewhere(files);
      assert.equal(output, 'QUIET', stderr);
    });
  }

  it('are reported if they are missing, or lack a package', async () => {
    const config = { 'app/.prettierrc': { plugins: ['shout'] } };
    assert.match((await buildFromElsewhere(config)).stderr, /format-failed: .*'shout'/);
    const incomplete = esmPackage('app/node_modules/shout', "import 'megaphone';");
    assert.match((await buildFromElsewhere({ ...config, ...incomplete })).stderr, /format-failed: .*'megaphone'/);
  });
});
