import Vinyl from 'vinyl';
import { isTaken } from '../output/disk.js';
import type { Guard } from './guard.js';

/** Vinyl's constructor assigns a base too, and a subclass's own fields do not exist by then. */
const constructed = new WeakSet<object>();
const rebased = new WeakSet<object>();
const heldBack = new WeakSet<object>();

function mayBeWritten(file: { base: string; overwrite?: false; guard?: Guard }, path: string): boolean {
  if (file.guard && !file.guard(file.base)) return false;
  return file.overwrite !== false || !isTaken(path);
}

/**
 * A file that looks before `gulp.dest` writes it. `gulp.dest` reads no flag from a file, but it assigns the file its new
 * base and path before it writes, and it skips a null file. So with `overwrite: false` this file is null from the moment
 * it is moved onto a taken path. So is any file whose guard refuses the folder.
 */
export const CautiousFile = class extends (Vinyl as new (options: object) => object) {
  // Vinyl assigns both from the options, also in `clone()`.
  declare overwrite?: false;
  declare guard?: Guard;

  constructor(options: object) {
    super(options);
    constructed.add(this);
  }

  get base(): string {
    return Reflect.get(Vinyl.prototype, 'base', this);
  }

  set base(base: string) {
    Reflect.set(Vinyl.prototype, 'base', base, this);
    if (constructed.has(this)) rebased.add(this);
  }

  get path(): string {
    return Reflect.get(Vinyl.prototype, 'path', this);
  }

  set path(path: string) {
    Reflect.set(Vinyl.prototype, 'path', path, this);
    if (rebased.has(this) && !mayBeWritten(this, path)) heldBack.add(this);
    else heldBack.delete(this);
  }

  isNull(): boolean {
    return heldBack.has(this) || Vinyl.prototype.isNull.call(this);
  }

  isBuffer(): boolean {
    return !heldBack.has(this) && Vinyl.prototype.isBuffer.call(this);
  }

  isStream(): boolean {
    return !heldBack.has(this) && Vinyl.prototype.isStream.call(this);
  }
} as unknown as typeof Vinyl;
