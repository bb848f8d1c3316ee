import { Stubs } from '../output/stubs.js';
import { packInfoOf } from '../render/pack-info.js';
import type { OutputFile } from '../render/output.js';

/** Says whether a build's files may be written to a folder. */
export type Guard = (folder: string) => boolean;

/**
 * Plain `gulp.dest` keeps no record of whom a file was written for. But where two items want or wanted one name, the files
 * in the folder may show that the name has changed hands. Every file of the build carries the guard, so that the routes or
 * the index are held back too. `onRefusal` is called once for a folder.
 */
export function guardFor(files: OutputFile[], onRefusal: (error: Error) => void): Guard | undefined {
  if (!files.some((file) => file.overwrite === false)) return undefined;
  const made = files.map((file) => ({ ...file, packInfo: packInfoOf(file) }));
  const verdicts = new Map<string, boolean>();
  return (folder) => {
    if (verdicts.has(folder)) return verdicts.get(folder) === true;
    try {
      new Stubs(folder, made).check();
    } catch (thrown) {
      verdicts.set(folder, false);
      onRefusal(thrown as Error);
      return false;
    }
    verdicts.set(folder, true);
    return true;
  };
}
