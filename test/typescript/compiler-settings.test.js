import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle, generateInto } from '../support/clients.js';
import { project, ROOT, write } from '../support/files.js';
import { tsc } from '../support/processes.js';

const LEDGER = path.join(ROOT, 'test/fixtures/ledger.yaml');

/** The target and libraries of a new Next.js app, with the checks of a new Vite app. */
const compilerOptions = {
  target: 'ES2017',
  lib: ['dom', 'dom.iterable', 'esnext'],
  module: 'esnext',
  moduleResolution: 'bundler',
  isolatedModules: true,
  strict: true,
  skipLibCheck: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  types: [],
  outDir: 'out',
};

// The first two extend all of the other packs that write TypeScript.
const PACKS = ['tanstack-query', 'ngrx', 'zod', 'mock'];

describe('generated code for the target ES2017', function () {
  this.timeout(180_000);
  let at;
  let complaints;

  before(async () => {
    at = project({ 'tsconfig.json': { compilerOptions } });
    for (const type of PACKS) {
      const validate = type === 'tanstack-query' || type === 'ngrx' || undefined;
      await generateInto(LEDGER, { type, validate, int64: 'bigint', dates: 'date' }, at, `${type}/`);
    }
    await generateInto(LEDGER, { type: 'zod', int64: 'string' }, at, 'zod-strings/');
    write(
      at('usage.ts'),
      "import { Book } from './tanstack-query/index.js';\nexport const books: Book[] = Object.values(Book);",
    );
    complaints = (await tsc(['--pretty', 'false'], at())).stdout;
  });

  const importCompiled = (type) => import(pathToFileURL(at(`out/${type}/index.js`)));

  it('compiles', () => assert.equal(complaints, ''));

  it('keeps every digit once it is compiled', async () => {
    const { addEntry, Book } = await importCompiled('tanstack-query');
    const { EntrySchema } = await importCompiled('zod');
    const { mock } = await importCompiled('mock');
    assert.deepEqual(Object.values(Book), [1n, -9007199254740993n, 9223372036854775807n]);
    const entry = { amount: 9223372036854775806n, book: -9007199254740993n, name: 'Åsa', price: '$5', year: '11' };
    const { body } = await addEntry({ body: entry }, { fetch: mock });
    assert.equal(EntrySchema.parse(body).amount, entry.amount);
    for (const flaw of [{ amount: 9223372036854775805n }, { book: -9007199254740992n }, { name: 'åsa' }]) {
      assert.equal(EntrySchema.safeParse({ ...entry, ...flaw }).success, false);
      await assert.rejects(addEntry({ body: { ...entry, ...flaw } }, { fetch: mock }), { name: 'ApiValidationError' });
    }
  });

  it('lets a bundler drop an enum of bigints', () => {
    write(at('main.ts'), "export { BigInt } from './tanstack-query/models.js';");
    const code = bundle(at('main.ts'));
    assert.match(code, /larger/);
    assert.doesNotMatch(code, /9007199254740993/);
  });
});
