/** A file that a run produces. */
export interface OutputFile {
  /** Relative to the destination, with forward slashes. */
  path: string;
  contents: string;
  /** `false` for a file that is written once, and then belongs to the user. */
  overwrite?: false;
}

/** What two paths share if some file system would take them for the same file. */
export function pathIdentity(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

// https://learn.microsoft.com/windows/win32/fileio/naming-a-file#naming-conventions
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\.|$)/i;

/** Why Windows could not hold a path, as the end of a sentence. It is refused everywhere, since output gets committed. */
export function windowsFlaw(path: string): string | undefined {
  const names = path.split(/[\\/]/).filter((name) => name !== '.' && name !== '..');
  if (names.some((name) => DEVICE.test(name))) return 'has a name that Windows reserves for a device';
  if (names.some((name) => /[. ]$/.test(name))) return 'has a name that ends in a dot or a space, which Windows drops';
  return undefined;
}

/** The folders that a path needs: `a` and `a/b` for `a/b/c.ts`. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

/** The first path that two writers both need, as a file or as a folder for one. Paths have forward slashes. */
export function findCollision<Writer>(
  writers: Writer[],
  pathsOf: (writer: Writer) => string[],
): { first: Writer; second: Writer; path: string } | undefined {
  if (writers.length < 2) return undefined;
  const taken = new Map<string, { writer: Writer; isFile: boolean }>();
  for (const writer of writers) {
    for (const file of pathsOf(writer)) {
      for (const path of [...foldersOf(file), file]) {
        const isFile = path === file;
        const rival = taken.get(pathIdentity(path));
        if (!rival) taken.set(pathIdentity(path), { writer, isFile });
        else if (rival.writer !== writer && (isFile || rival.isFile))
          return { first: rival.writer, second: writer, path };
      }
    }
  }
  return undefined;
}
