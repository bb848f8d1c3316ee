// The build for use while editing. It checks no types, and repeats only the steps that read a changed file.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { watch } from 'gulp';
import { bundleProgram } from './bundle.ts';
import { writeEditorSchemas } from './editor-schemas.ts';
import { chosenTests, startMocha } from './mocha.ts';
import { filesUnder, transpile } from './modules.ts';
import { isInPackModule, writePackModules } from './pack-modules.ts';
import { PAGE_FOLDER, writePreviewPage } from './preview-page.ts';
import { shipRuntime } from './runtime.ts';
import { writeValidators } from './validators.ts';
import { VIEW_TYPE_FILES, writeViewSchema } from './view-schema.ts';

interface Step {
  name: string;
  reads: (file: string) => boolean;
  run: (changed: string[]) => void | Promise<void>;
}

const STEPS: Step[] = [
  { name: 'modules', reads: (file) => file.startsWith('src/'), run: transpile },
  { name: 'bundle', reads: (file) => /^src\/(?!packs\/)/.test(file), run: () => bundleProgram() },
  { name: 'view schema', reads: (file) => VIEW_TYPE_FILES.includes(file), run: writeViewSchema },
  {
    name: 'editor schemas',
    reads: (file) => /^(src\/(options|render\/packs)|languages)\/|\/pack\.yaml$/.test(file),
    run: writeEditorSchemas,
  },
  { name: 'preview page', reads: (file) => file.startsWith(PAGE_FOLDER), run: writePreviewPage },
  { name: 'runtime', reads: (file) => /^src\/(runtime|packs)\/|\/pack\.yaml$/.test(file), run: shipRuntime },
  { name: 'pack modules', reads: isInPackModule, run: writePackModules },
];

// What the build itself writes into templates/ must not start another build.
const WATCHED = ['src', 'templates', 'languages', 'test'];
const BUILT = /templates[\\/][^\\/]+[\\/](runtime([\\/]|$|\.mustache)|pack\.mjs)/;

/** In milliseconds. An editor may save several files at once, or one file in several steps. */
const QUIET_TIME = 30;

/** Returns the names of the steps that ran. */
async function rebuild(changed: string[]): Promise<string[]> {
  const steps = STEPS.filter(({ reads }) => changed.some(reads));
  for (const { run } of steps) await run(changed);
  return steps.map(({ name }) => name);
}

export async function rebuildAll(): Promise<void> {
  writeValidators();
  await rebuild(filesUnder('src'));
}

/** Builds, and runs the chosen tests, now and after each change. It never ends. */
export async function develop(): Promise<void> {
  const tests = chosenTests();
  // After a failed build, its files stay here for the next one.
  const changed = new Set(filesUnder('src'));
  let mocha: ChildProcess | undefined;

  async function update(): Promise<void> {
    // As Ctrl+C does, this lets mocha remove its files and end its own children.
    if (mocha?.kill('SIGINT')) await once(mocha, 'exit');
    const [files, start] = [[...changed], performance.now()];
    changed.clear();
    try {
      const names = await rebuild(files);
      if (names.length) console.log(`Built ${names.join(', ')} in ${Math.round(performance.now() - start)} ms`);
      if (tests.length) mocha = startMocha(tests);
    } catch (thrown) {
      for (const file of files) changed.add(file);
      console.error(thrown instanceof Error ? thrown.message : thrown);
    }
  }

  writeValidators();
  const watcher = watch(WATCHED, { ignored: BUILT });
  let latest = once(watcher, 'ready').then(update);
  let timer: NodeJS.Timeout | undefined;
  watcher.on('all', (_event, file) => {
    changed.add(file.replaceAll(path.sep, '/'));
    clearTimeout(timer);
    timer = setTimeout(() => (latest = latest.then(update)), QUIET_TIME);
  });
  const [failure] = (await once(watcher, 'error')) as [Error];
  throw failure;
}
