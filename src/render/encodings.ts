import fs from 'node:fs';
import type { Problem } from '../diagnostics/problem.js';
import { statusOf } from '../load/disk.js';
import { ownPath } from '../load/own-files.js';
import { readAsText } from '../load/parse.js';

/** A warning for each of the user's templates and pack files whose encoding had to be guessed. */
export function checkEncodings(paths: Iterable<string>): Problem[] {
  const builtIn = ownPath('templates/');
  return [...paths].flatMap((name) => {
    try {
      if (name.startsWith(builtIn) || statusOf(name).real !== name) return [];
      return readAsText({ name, url: name, content: fs.readFileSync(name) }).problems;
    } catch {
      // A folder, or a file that has a report of its own.
      return [];
    }
  });
}
