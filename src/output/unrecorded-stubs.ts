// Whose is a file that was written once, if no manifest says so? A release may have written it, or `gulp.dest`, or the user.
import type { Owner } from '../render/pack-info.js';
import { withoutCheckoutChanges } from './fingerprint.js';

/** A file that this run would write once for an item of the spec. */
export interface OwnedFile {
  path: string;
  contents: string | Buffer;
  owner: Owner;
  /** The same for the files of one entry of a pack. */
  entry: object;
  isNumbered: boolean;
}

const FINAL_NUMBER = /(?:[-_]?\d)+(?=[./]|$)/g;

/** What the paths of items that want the same name have in common, such as `get-item.js` and `get-item2.js`. */
export const withoutNumbers = (relative: string): string => relative.replace(FINAL_NUMBER, '');

const withoutFormatting = (line: string): string => line.replace(/[\s'"`;]/g, '');

const linesOf = (contents: string | Buffer): string[] => String(contents).split('\n');

/** The lines of a fresh file that say whom it is for, such as the comment `// DELETE /items/{id}`. */
function signatureOf({ contents, owner }: OwnedFile): string[] {
  const wanted = (owner.route?.split(' ') ?? [owner.name ?? '']).map((word) => word.toLowerCase());
  return linesOf(contents).filter((line) => {
    const words = line.toLowerCase().split(/[\s'"`(),]+/);
    return wanted.every((word) => words.includes(word));
  });
}

/** Whether `existing` still has a line that is written for `file`, and for none of the `others`. */
function bearsSignature(existing: Buffer, file: OwnedFile, others: OwnedFile[]): boolean {
  const shared = new Set(others.flatMap(({ contents }) => linesOf(contents).map(withoutFormatting)));
  const present = new Set(linesOf(existing).map(withoutFormatting));
  return signatureOf(file)
    .map(withoutFormatting)
    .some((line) => present.has(line) && !shared.has(line));
}

/** Which of the files `existing` was written as, if its contents tell. */
export function writtenAs(existing: Buffer, file: OwnedFile, rivals: OwnedFile[]): OwnedFile | undefined {
  const rival = rivals.find((other) => bearsSignature(existing, other, [file]));
  // Only a route proves that it is `file`. A name could match an identifier that was merely derived from the path.
  const isOwn = file.owner.route !== undefined && bearsSignature(existing, file, rivals);
  if (isOwn) return rival ? undefined : file;
  return rival;
}

/** A file that holds just what would be written now has nothing of the user's, whoever it was for. */
export function isUntouched(existing: Buffer, file: OwnedFile): boolean {
  return withoutCheckoutChanges(existing).equals(withoutCheckoutChanges(Buffer.from(file.contents)));
}

/** A new item pushes others to higher numbers, so the path that is new is always a later one. */
export function isLater(relative: string, other: string): boolean {
  return relative.length === other.length ? relative > other : relative.length > other.length;
}
