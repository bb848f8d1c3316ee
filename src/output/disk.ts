// Looks at paths in an output folder, where a file may stand in the place of a folder.
import fs from 'node:fs';

function unlessBlocked<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw thrown;
  }
}

/** The result of `look`, unless the path is not there, which another build may bring about at any moment. */
export function unlessGone<Result>(look: () => Result): Result | undefined {
  try {
    return unlessBlocked(look);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw thrown;
  }
}

export const statusIfAny = (file: string): fs.Stats | undefined =>
  unlessBlocked(() => fs.statSync(file, { throwIfNoEntry: false }));

export const readIfFile = (file: string): Buffer | undefined =>
  statusIfAny(file)?.isFile() ? unlessGone(() => fs.readFileSync(file)) : undefined;

/** Even a link that leads nowhere takes a path. */
export const isTaken = (file: string): boolean =>
  unlessBlocked(() => fs.lstatSync(file, { throwIfNoEntry: false })) !== undefined;
