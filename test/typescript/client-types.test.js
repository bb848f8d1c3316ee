import assert from 'node:assert/strict';
import { SPEC } from '../fixtures/ferry/setups.js';
import { generateInto } from '../support/clients.js';
import { project, readTree, write } from '../support/files.js';
import { tsc } from '../support/processes.js';
import { generateSharing } from '../support/shared-runtime.js';
import { ORCHARD, readCases, writeCase } from '../support/specs.js';

const STRICTEST = {
  ...{
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
  },
  ...{
    noUncheckedIndexedAccess: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitReturns: true,
    noImplicitOverride: true,
  },
  ...{
    erasableSyntaxOnly: true,
    isolatedModules: true,
    declaration: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
  },
};
const SETUPS = {
  'nodenext, with only the types of Node': { module: 'nodenext', lib: ['es2022'], types: ['node'] },
  'a bundler, with only those of the DOM': {
    module: 'preserve',
    moduleResolution: 'bundler',
    lib: ['es2022', 'dom', 'dom.iterable'],
    types: [],
  },
};

function inEachVersion({ versions, ...testCase }) {
  const text = JSON.stringify(testCase);
  const written = (version) => (version === '2.0' ? text.replaceAll('/components/schemas/', '/definitions/') : text);
  return (
    versions?.map((version) => ({ ...JSON.parse(written(version)), version, name: `${testCase.name} (${version})` })) ??
    testCase
  );
}

describe("the fetch client's types", function () {
  this.timeout(180_000);
  const cases = [...readCases('types'), ...readCases('composition')].flatMap(inEachVersion);
  const complaints = {};
  let at;

  before(async () => {
    at = project();
    for (const [index, testCase] of cases.entries()) {
      await generateSharing(writeCase(testCase), { type: 'fetch' }, at, `case${index}/client/`);
      write(
        at(`case${index}/usage.ts`),
        `import * as api from './client/index.js';\nconst { apis } = api.createClient({});\n${testCase.types}`,
      );
    }
    await generateInto(ORCHARD, { type: 'fetch', validate: true }, at, 'whole/orchard/');
    await generateInto(ORCHARD, { type: 'mock' }, at, 'whole/mock/');
    await generateInto(SPEC, { type: 'fetch' }, at, 'whole/ferry/');
    await generateInto(
      { openapi: '3.1.0', info: { title: '', version: '' }, paths: {} },
      { type: 'fetch' },
      at,
      'whole/empty/',
    );
    for (const [name, setup] of Object.entries(SETUPS)) {
      write(at('tsconfig.json'), { compilerOptions: { ...STRICTEST, ...setup } });
      const { stdout } = await tsc(['--pretty', 'false'], at());
      // The cases declare values only to have them checked.
      complaints[name] = stdout.split('\n').filter((line) => /^\S/.test(line) && !/usage\.ts.*TS6133/.test(line));
    }
  });

  for (const [index, { name }] of cases.entries()) {
    it(name, () =>
      assert.deepEqual(
        Object.values(complaints)
          .flat()
          .filter((line) => line.startsWith(`case${index}/`)),
        [],
      ),
    );
  }

  for (const name of Object.keys(SETUPS)) {
    it(`pass the strictest checks under ${name}`, () =>
      assert.deepEqual(
        complaints[name].filter((line) => !line.startsWith('case')),
        [],
      ));
  }

  it('have no any, and turn no check off', () => {
    for (const [name, text] of Object.entries(readTree(at('whole')))) {
      assert.doesNotMatch(text.replace(/\/\*[^]*?\*\/|\/\/ .*/g, ''), /(?<!['#.])\bany\b/, name);
      assert.doesNotMatch(text, /@ts-|eslint-disable/, name);
    }
  });

  it("carry the spec's text and deprecations", () => {
    const files = readTree(at('whole/orchard'));
    assert.match(files['models.ts'], /\/\*\* One tree\. \*\/\nexport type Tree =/);
    assert.match(files['operations/trees.ts'], /@deprecated\n \*\/\nexport const deleteTreesById/);
  });
});
