import PluginError from 'plugin-error';
import { messageOf } from '../diagnostics/problem.js';
import { Stubs } from '../output/stubs.js';
import { makingOf } from '../render/making.js';
import type { OutputFile } from '../render/output.js';

/** Throws if a build's files may not be written to this folder. */
export type Guard = (folder: string) => void;

/**
 * Plain `gulp.dest` keeps no record of whom a file was written for. But where two items want one name, the files in the
 * folder may show that the name has changed hands. Every file of such a build carries the guard, so that the first one
 * stops `gulp.dest` before the routes or the index are written.
 */
export function guardFor(files: OutputFile[]): Guard | undefined {
  const stubs = files.filter((file) => file.overwrite === false).map((file) => ({ ...file, making: makingOf(file) }));
  if (!stubs.some(({ making }) => making?.isNumbered)) return undefined;
  const passed = new Set<string>();
  return (folder) => {
    if (passed.has(folder)) return;
    try {
      new Stubs(folder, stubs).check();
    } catch (thrown) {
      throw new PluginError('gulp-openapi-compiler', messageOf(thrown), { showProperties: false });
    }
    passed.add(folder);
  };
}
