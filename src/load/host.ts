export interface V8Flag {
  tuned: string;
  /** What undoes it. */
  usual: string;
}

/**
 * What the bundled program leaves to the module that has loaded it, since a script with a code cache cannot do it itself.
 * These defaults are for the modules as they are.
 */
export const host = {
  importModule: (url: string): Promise<unknown> => import(url),
  /** Runs one of this package's CommonJS files. Absent where `require` does. */
  runScript: undefined as ((file: string) => unknown) | undefined,
  /** Says that the code which a build needs has been compiled by now. */
  noteBuild: (): void => {},
  /** Tunes V8 for the whole process, in a way that leaves the code cache valid. */
  setFlags: (() => {}) as (flags: V8Flag[]) => void,
};
