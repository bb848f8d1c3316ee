// How the manifest recognises a file that a build wrote.
//
// One hash for a file would conflict whenever two git branches both change that file. So a file that depends on the spec
// has a hash for each line, and git merges the list of hashes wherever it merges the lines themselves.
import { createHash } from 'node:crypto';
import { withUnixLineEnds } from '../load/read/decode.js';

export interface Pieces {
  /** A block is one line that starts at the margin, or some indented lines. */
  by: 'line' | 'block';
  hashes: string[];
}

/** A string is the hash of the whole file, which is all that the first two releases stored. */
export type Fingerprint = string | Pieces;

/** A longer file is listed by block, to keep the manifest small. */
const MOST_LINES = 2000;
/** A change of unit rewrites the whole list, so a listed file keeps its unit until it is this many times past the limit. */
const LEEWAY = 4;
/** About one indented line in this many ends a block. Its own hash decides, so that an insertion moves no other end. */
const LINES_PER_BLOCK = 16;

const NEWLINE = 10;
const TAB = 9;
const SPACE = 32;

// FNV-1a, which is quick on short lines. It only has to notice an edit, not to withstand a forgery.
const FNV_START = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** A checkout that changes line ends has not edited the file. Latin-1 keeps every byte of one that is not text. */
export function withoutCheckoutChanges(bytes: Buffer): Buffer {
  return bytes.includes('\r') ? Buffer.from(withUnixLineEnds(bytes.toString('latin1')), 'latin1') : bytes;
}

export function wholeHash(bytes: Buffer): string {
  return createHash('sha256').update(withoutCheckoutChanges(bytes)).digest('hex').slice(0, 32);
}

/** Six digits of base 36 hold 31 bits. */
const spell = (hash: number): string => (hash >>> 1).toString(36);

/** Each line's hash takes in its line end, so that a missing final one is an edit too. */
function forEachLine(text: Buffer, visit: (hash: number, isIndented: boolean) => void): void {
  let index = 0;
  while (index < text.length) {
    const isIndented = text[index] === SPACE || text[index] === TAB;
    let hash = FNV_START;
    let byte;
    do {
      byte = text[index++]!;
      hash = Math.imul(hash ^ byte, FNV_PRIME);
    } while (byte !== NEWLINE && index < text.length);
    visit(hash, isIndented);
  }
}

function lineHashes(text: Buffer): string[] {
  const hashes: string[] = [];
  forEachLine(text, (hash) => hashes.push(spell(hash)));
  return hashes;
}

/** The line that ends a block has a hash of its own, because git takes changes to neighbouring lines for a conflict. */
function blockHashes(text: Buffer): string[] {
  const hashes: string[] = [];
  let block: number | undefined;
  forEachLine(text, (hash, isIndented) => {
    if (isIndented && (hash >>> 16) % LINES_PER_BLOCK !== 0) {
      block = Math.imul((block ?? FNV_START) ^ hash, FNV_PRIME);
      block ^= block >>> 15;
      return;
    }
    if (block !== undefined) hashes.push(spell(block));
    block = undefined;
    hashes.push(spell(hash));
  });
  if (block !== undefined) hashes.push(spell(block));
  return hashes;
}

function hashesOf(bytes: Buffer, by: Pieces['by']): string[] {
  const text = withoutCheckoutChanges(bytes);
  return by === 'line' ? lineHashes(text) : blockHashes(text);
}

function hasMoreLines(bytes: Buffer, limit: number): boolean {
  let end = -1;
  for (let lines = 0; lines <= limit; lines++) {
    end = bytes.indexOf(NEWLINE, end + 1);
    if (end < 0) return false;
  }
  return true;
}

function lineLimitAfter(earlier: Fingerprint | undefined): number {
  if (typeof earlier !== 'object') return MOST_LINES;
  return earlier.by === 'line' ? MOST_LINES * LEEWAY : MOST_LINES / LEEWAY;
}

/** For a file that two branches may both change. `earlier` is what the manifest has for it. */
export function mergeableFingerprint(bytes: Buffer, earlier: Fingerprint | undefined): Fingerprint {
  // By this sign git takes a file for binary, and does not merge it.
  if (bytes.subarray(0, 8000).includes(0)) return wholeHash(bytes);
  const by = hasMoreLines(bytes, lineLimitAfter(earlier)) ? 'block' : 'line';
  return { by, hashes: hashesOf(bytes, by) };
}

export function matches(bytes: Buffer, recorded: Fingerprint): boolean {
  if (typeof recorded === 'string') return wholeHash(bytes) === recorded;
  return hashesOf(bytes, recorded.by).join() === recorded.hashes.join();
}

/** Whether every piece of the file is in one of the fingerprints, as after a conflict that was settled by picking lines. */
export function isPiecedTogether(bytes: Buffer, recorded: Fingerprint[]): boolean {
  const lists = recorded.filter((fingerprint) => typeof fingerprint === 'object');
  const known = new Set(lists.flatMap(({ hashes }) => hashes));
  return lists.some(({ by }) => hashesOf(bytes, by).every((hash) => known.has(hash)));
}
