import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { series } from 'gulp';
import { bundleProgram, COMPACT } from './build/bundle.ts';
import { reportCoverage } from './build/coverage.ts';
import { removePrivateDeclarations } from './build/declarations.ts';
import { develop, rebuildAll } from './build/dev.ts';
import { writeEditorSchemas } from './build/editor-schemas.ts';
import { unlinkSourceMaps } from './build/modules.ts';
import { writePackModules } from './build/pack-modules.ts';
import { writePreviewPage } from './build/preview-page.ts';
import { updateReferences } from './build/references.ts';
import { shipRuntime } from './build/runtime.ts';
import { writeViewSchema } from './build/view-schema.ts';
import { writeValidators } from './build/validators.ts';

function runNode(script: string, ...args: string[]): void {
  const { status } = spawnSync(process.execPath, [script, ...args], { stdio: 'inherit' });
  if (status !== 0) throw Object.assign(new Error(`${script} failed`), { showStack: false });
}

/** A task from a function that is done when it returns, or when its promise is. */
function step(displayName: string, work: () => void | Promise<void>): () => Promise<void> {
  return Object.assign(() => Promise.resolve().then(work), { displayName });
}

export const clean = step('clean', () => fs.rmSync('dist', { recursive: true, force: true }));

const typescript = step('typescript', () => {
  runNode('node_modules/typescript-7/bin/tsc');
  // These are only checked here. They ship as source, and need Angular to run.
  fs.rmSync('dist/runtime/adapters/angular', { recursive: true });
  // These ship inside templates/.
  fs.rmSync('dist/packs', { recursive: true });
  unlinkSourceMaps();
});

export const build = series(
  clean,
  typescript,
  step('bundle', () => bundleProgram(COMPACT)),
  step('declarations', removePrivateDeclarations),
  step('validators', writeValidators),
  step('view schema', writeViewSchema),
  step('editor schemas', writeEditorSchemas),
  step('preview page', writePreviewPage),
  step('runtime', shipRuntime),
  step('pack modules', writePackModules),
);

export const dev = step('dev', develop);

export const coverage = series(step('quick build', rebuildAll), step('tests', reportCoverage));

export const docs = step('docs', updateReferences);

export const example = series(
  build,
  step('run example', () => runNode('node_modules/gulp/bin/gulp.js', '--cwd', 'example')),
);

export const demo = series(
  example,
  step('serve example', () => runNode('example/serve.js')),
);

export default build;
