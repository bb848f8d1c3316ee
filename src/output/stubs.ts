// A file that is written once belongs to the item that it was written for. A build never hands it to another.
import fs from 'node:fs';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { count } from '../diagnostics/wording.js';
import type { PackInfo, Owner } from '../render/pack-info.js';
import { pathIdentity, type OutputFile } from '../render/output.js';
import { groupBy } from '../naming/unique.js';
import { isTaken, readIfFile, unlessGone } from './disk.js';
import type { Stub } from './manifest.js';
import { describeOwner, isRelated, isSameOwner } from './owners.js';
import { isLater, isUntouched, withoutNumbers, writtenAs, type OwnedFile } from './unrecorded-stubs.js';
import { Refusal } from './warnings.js';

const FILES_NAMED = 10;

type MadeFile = Omit<OutputFile, 'contents'> & { contents: string | Buffer; packInfo?: PackInfo | undefined };

function asOwned({ path: relative, contents, overwrite, packInfo }: MadeFile): OwnedFile[] {
  if (overwrite !== false || !packInfo?.owner) return [];
  return [
    { path: relative, contents, owner: packInfo.owner, entry: packInfo.entry, isNumbered: !!packInfo.isNumbered },
  ];
}

/** The files that one run would write once, against those that a folder has. */
export class Stubs {
  readonly #folder: string;
  readonly #files: OwnedFile[];
  readonly #recorded: Map<string, Stub>;
  readonly #byIdentity: Map<string, Stub>;
  readonly #generated: Set<string>;
  #namesakes: Map<string, string[]> | undefined;
  readonly #byPath: Map<string, OwnedFile>;

  /** `files` are all that the run generates. */
  constructor(folder: string, files: MadeFile[], recorded = new Map<string, Stub>()) {
    this.#folder = folder;
    this.#files = files.flatMap(asOwned);
    this.#byPath = new Map(this.#files.map((file) => [file.path, file]));
    this.#generated = new Set(files.map((file) => file.path));
    this.#recorded = recorded;
    this.#byIdentity = new Map([...recorded].map(([relative, stub]) => [pathIdentity(relative), stub]));
  }

  recordOf(relative: string): Stub | undefined {
    return this.#recorded.get(relative) ?? this.#byIdentity.get(pathIdentity(relative));
  }

  /** Throws if a file in the folder would come to serve another item than the one that it was written for. */
  check(): void {
    const objections = this.#files.flatMap((file) => this.#objectionTo(file) ?? []);
    if (!objections.length) return;
    const lines = objections.slice(0, FILES_NAMED);
    const more = objections.length - lines.length;
    if (more) lines.push(`The same goes for ${count(more, 'more file')}.`);
    const subject = objections.length === 1 ? 'that file' : 'those files';
    lines.push(
      `Nothing was written. Move ${subject} out of the folder, build, and then put your code into the right file. ` +
        'Or keep the names as they were, with "codegen.names".',
    );
    throw new Refusal(lines);
  }

  /** What to say of a file that is still in the folder, but no longer part of the output. */
  describeLeftOver(relative: string, { owner }: Stub): string {
    const name = this.#show(relative);
    const advice = 'It is kept until you move or delete it.';
    if (!owner) return `${name} was written once, and is no longer part of the output. ${advice}`;
    const start = `${name} was written for ${describeOwner(owner)}`;
    const successor = this.#successorOf(relative, owner);
    if (!successor) return `${start}, which is gone, renamed or filtered out. ${advice}`;
    const now = isSameOwner(owner, successor.owner)
      ? 'whose file is now'
      : `which is now ${describeOwner(successor.owner)} in`;
    return `${start}, ${now} ${this.#show(successor.path)}. Move your code there, and delete the old file.`;
  }

  #show(relative: string): string {
    return displayName(path.join(this.#folder, relative));
  }

  /** The file that an item has now. If a pack writes several for it, the path that is most like the old one wins. */
  #successorOf(relative: string, owner: Owner): OwnedFile | undefined {
    const endingOf = (file: string): string => path.posix.basename(file).replace(/^[^.]*/, '');
    const likeness = (file: OwnedFile): number =>
      4 * Number(isSameOwner(owner, file.owner)) +
      2 * Number(path.posix.dirname(file.path) === path.posix.dirname(relative)) +
      Number(endingOf(file.path) === endingOf(relative));
    const successors = this.#files.filter((file) => isRelated(owner, file.owner) && !this.#servesAnother(file, owner));
    return successors.sort((a, b) => likeness(b) - likeness(a))[0];
  }

  /** Two operations may share an `operationId`. One that has its own file already is not the other's successor. */
  #servesAnother(file: OwnedFile, owner: Owner): boolean {
    const recorded = this.recordOf(file.path)?.owner;
    if (!recorded || !isSameOwner(recorded, file.owner) || isSameOwner(owner, file.owner)) return false;
    return owner.route !== undefined && owner.route !== file.owner.route;
  }

  /** Why the file that is at this path must not be left to `file`'s owner, if there is a reason. */
  #objectionTo(file: OwnedFile): string | undefined {
    const recorded = this.recordOf(file.path)?.owner;
    if (recorded && isSameOwner(recorded, file.owner)) return undefined;
    const existing = readIfFile(path.join(this.#folder, file.path));
    if (!existing || isUntouched(existing, file)) return undefined;
    return recorded ? this.#objectionByRecord(file, existing, recorded) : this.#objectionByNames(file, existing);
  }

  #objectionByRecord(file: OwnedFile, existing: Buffer, recorded: Owner): string | undefined {
    const successors = this.#files.filter(
      (other) =>
        other.entry === file.entry &&
        other.owner !== file.owner &&
        isRelated(recorded, other.owner) &&
        !this.#servesAnother(other, recorded),
    );
    if (!successors.length && isRelated(recorded, file.owner)) return undefined;
    // The user has already put the right file there.
    if (writtenAs(existing, file, successors) === file) return undefined;
    const successor = successors.find((other) => isSameOwner(recorded, other.owner)) ?? successors[0];
    return this.#describeWrongOwner(file, recorded, successor);
  }

  /** Without a record, a file can have changed hands only if several items want its name, or have wanted it. */
  #objectionByNames(file: OwnedFile, existing: Buffer): string | undefined {
    const paths = this.#namesakesOf(file.path);
    const namesakes = paths
      .flatMap((relative) => this.#byPath.get(relative) ?? [])
      .filter((other) => other.entry === file.entry && other.owner !== file.owner);
    const rivals = [file, ...namesakes].some(({ isNumbered }) => isNumbered) ? namesakes : [];

    const source = writtenAs(existing, file, rivals);
    if (source === file) return undefined;
    if (source) return this.#describeWrongOwner(file, source.owner, source);
    return this.#objectionIfAmbiguous(file, rivals, paths);
  }

  /**
   * For a file whose contents do not say whose it is. If there is a new rival, or a numbered file is left over, the numbers
   * may have shifted.
   */
  #objectionIfAmbiguous(file: OwnedFile, rivals: OwnedFile[], namesakePaths: string[]): string | undefined {
    const isThere = (relative: string): boolean => isTaken(path.join(this.#folder, relative));
    const start = `Nothing says whether ${this.#show(file.path)} was written for ${describeOwner(file.owner)}`;
    const newcomer = rivals.find(
      (other) => isLater(other.path, file.path) && !this.#recorded.has(other.path) && !isThere(other.path),
    );
    if (newcomer) return `${start} or for ${describeOwner(newcomer.owner)}, which wants the same name.`;

    const canTakeNumber = file.isNumbered || withoutNumbers(file.path) === file.path;
    const isLeftOver = (relative: string): boolean =>
      !this.#generated.has(relative) && !this.#recorded.get(relative)?.owner && isThere(relative);
    const leftOver = namesakePaths.find((relative) => isLater(relative, file.path) && isLeftOver(relative));
    if (leftOver && canTakeNumber)
      return `${start}, or whether ${this.#show(leftOver)} was, which is no longer part of the output.`;
    return undefined;
  }

  /** The paths that differ from this one only in a number: in this run, in the manifest, or beside such a file. */
  #namesakesOf(relative: string): string[] {
    if (!this.#namesakes) {
      const paths = new Set([...this.#byPath.keys(), ...this.#recorded.keys()]);
      for (const inner of new Set(this.#files.map((file) => path.posix.dirname(file.path)))) {
        const names = unlessGone(() => fs.readdirSync(path.join(this.#folder, inner))) ?? [];
        for (const name of names) paths.add(path.posix.join(inner, name));
      }
      this.#namesakes = groupBy([...paths], withoutNumbers);
    }
    return this.#namesakes.get(withoutNumbers(relative)) ?? [];
  }

  #describeWrongOwner(file: OwnedFile, owner: Owner, successor: OwnedFile | undefined): string {
    const message = `${this.#show(file.path)} was written for ${describeOwner(owner)}, but would now serve ${describeOwner(file.owner)}.`;
    return successor ? `${message} Its code belongs in ${this.#show(successor.path)}.` : message;
  }
}
