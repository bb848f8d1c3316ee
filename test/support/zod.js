import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { bundle } from './clients.js';
import { project, write } from './files.js';
import { tsc } from './processes.js';
import { generateSharing } from './shared-runtime.js';

const compilerOptions = {
  ...{ strict: true, exactOptionalPropertyTypes: true, noUnusedLocals: true, verbatimModuleSyntax: true },
  ...{ declaration: true, emitDeclarationOnly: true, outDir: 'types' },
  ...{ skipLibCheck: true, target: 'es2022', module: 'nodenext', types: [] },
};

const HEAD = `import type { z } from 'zod';
import type * as api from './api/index.js';
import * as zod from './zod/index.js';
declare function same<A, B>(to: (a: A) => B, from: (b: B) => A): void;
export type Used = [z.ZodType, typeof api, typeof zod, typeof same];
`;

/** A statement that compiles if a schema's output and a type of the client can each stand for the other. */
export const agrees = (schema, type) =>
  `same<z.infer<typeof zod.${schema}>, api.${type}>((one) => one, (other) => other);`;

/** A project for the output of several specs, so that `tsc` starts once for all. */
export function zodProject() {
  const at = project({ 'tsconfig.json': { compilerOptions } });
  let isEmpty = true;
  return {
    at,
    /** Imports a spec's schemas. `usage` are statements that see them as `zod`, and the `fetch` client as `api`. */
    async add(name, spec, codegen, usage = []) {
      isEmpty = false;
      await generateSharing(spec, { ...codegen, type: 'zod' }, at, `${name}/zod/`);
      if (usage.length) {
        await generateSharing(spec, { ...codegen, type: 'fetch' }, at, `${name}/api/`);
        write(at(`${name}/usage.ts`), HEAD + usage.join('\n'));
      }
      write(at(`${name}.mjs`), bundle(at(`${name}/zod/index.ts`), { external: ['zod'] }));
      return import(pathToFileURL(at(`${name}.mjs`)));
    },
    async compiles() {
      // With --grep, no test may have added a spec.
      if (isEmpty) return;
      assert.equal((await tsc(['-p', at()], at())).stdout.slice(0, 6000), '');
    },
  };
}

/** A valid value must also come back as it was. */
export function assertVerdicts(schema, valid, invalid) {
  for (const value of valid) assert.deepEqual(schema.parse(value), value);
  for (const value of invalid) assert.equal(schema.safeParse(value).success, false, inspect(value));
}
