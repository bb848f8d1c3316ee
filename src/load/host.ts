export interface V8Flag {
  tuned: string;
  /** What undoes it. */
  usual: string;
}

/** What an entry of the package may do in its own way. The defaults are those of the library. */
export const host = {
  /**
   * Gives one of this package's files in the place of `require`, or `undefined` to leave it to that. The command line
   * runs scripts with its code cache, and the client names its files in a way that a user's bundler can follow.
   */
  ownFile: (() => undefined) as (relative: string) => unknown,
  /** Says that the code which a build needs has been compiled by now. */
  noteBuild: (): void => {},
  /** Tunes V8 for the whole process, in a way that leaves the code cache valid. */
  setFlags: (() => {}) as (flags: V8Flag[]) => void,
};
