// Lays the manifest out for git, which merges two changes only if an untouched line lies between them.
//
// Files are listed in the order in which they are generated. Two that are added at different places of a spec are then
// apart here too, whereas sorted names might be neighbours.
import path from 'node:path';
import type { Fingerprint } from './fingerprint.js';
import { FORMAT_VERSION, type OutputManifest, type Stub } from './manifest.js';

/** Gives one value for all files that an entry with `each` has made in this run, and none for other files. */
export type EntryOf = (relative: string) => object | undefined;

const INDENT = '  ';

/** Prettier keeps an object open if it is written so. */
function printRecord(record: object, margin: string): string {
  return JSON.stringify(record, undefined, INDENT).replaceAll('\n', `\n${margin}`);
}

/** The list ends with `{ "by": … }`. So every hash's line has a comma, and Prettier does not join a short list. */
function printFingerprint(fingerprint: Fingerprint, margin: string): string {
  if (typeof fingerprint === 'string') return JSON.stringify(fingerprint);
  const inner = margin + INDENT;
  const hashes = fingerprint.hashes.length ? `"${fingerprint.hashes.join(`",\n${inner}"`)}",\n${inner}` : '';
  return `[\n${inner}${hashes}${printRecord({ by: fingerprint.by }, inner)}\n${margin}]`;
}

function printStub({ owner, origin }: Stub, margin: string): string {
  return printRecord({ ...owner, spec: origin?.spec, generatedAs: origin?.path }, margin);
}

/** With an empty line wherever `isApart`, so that one branch can add to the end of a group and one to the next's start. */
function printMap<Value>(
  entries: Iterable<[string, Value]>,
  margin: string,
  print: (value: Value, margin: string) => string,
  isApart: (previous: string, key: string) => boolean = () => false,
): string {
  const inner = margin + INDENT;
  const lines: string[] = [];
  let previous: string | undefined;
  for (const [key, value] of entries) {
    const gap = previous !== undefined && isApart(previous, key) ? '\n' : '';
    lines.push(`${gap}${inner}${JSON.stringify(key)}: ${print(value, inner)}`);
    previous = key;
  }
  return lines.length ? `{\n${lines.join(',\n')}\n${margin}}` : '{}';
}

function pathsBySpec({ origins }: OutputManifest): [string, Map<string, string>][] {
  const specs = new Map<string, Map<string, string>>();
  for (const [written, origin] of origins) {
    const paths = specs.get(origin.spec) ?? new Map<string, string>();
    specs.set(origin.spec, paths.set(written, origin.path));
  }
  return [...specs].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function printManifest(manifest: OutputManifest, entryOf: EntryOf): string {
  function isApart(previous: string, next: string): boolean {
    if (path.posix.dirname(previous) !== path.posix.dirname(next)) return true;
    return entryOf(previous) !== entryOf(next);
  }
  const printPaths = (paths: Map<string, string>, margin: string): string =>
    printMap(paths, margin, (generated) => JSON.stringify(generated), isApart);

  const { files, writtenOnce, origins } = manifest;
  const fields = new Map([
    ['version', String(FORMAT_VERSION)],
    ['files', printMap(files, INDENT, printFingerprint, isApart)],
  ]);
  if (writtenOnce.size) fields.set('writtenOnce', printMap(writtenOnce, INDENT, printStub, isApart));
  if (origins.size) fields.set('specs', printMap(pathsBySpec(manifest), INDENT, printPaths));
  return `${printMap(fields, '', (text) => text)}\n`;
}

/** A formatter may have laid the manifest out in its own way. */
export function saysTheSame(existing: Buffer, json: Buffer): boolean {
  const compact = (bytes: Buffer): string => String(bytes).replace(/("(?:\\.|[^"\\])*")|\s+/g, '$1');
  return existing.equals(json) || compact(existing) === compact(json);
}

/** This run's entries, and each of the `kept` after the one that it followed in the `earlier` manifest. */
export function inEarlierPlaces<Value>(
  fresh: Map<string, Value>,
  kept: Map<string, Value>,
  earlier: Iterable<string>,
): Map<string, Value> {
  if (!kept.size) return fresh;
  const first: [string, Value][] = [];
  const followers = new Map<string, [string, Value][]>();
  let group = first;
  for (const key of earlier) {
    const value = kept.get(key);
    if (value !== undefined) group.push([key, value]);
    if (!fresh.has(key)) continue;
    group = [];
    followers.set(key, group);
  }
  const merged = new Map(first);
  for (const [key, value] of fresh) {
    merged.set(key, value);
    for (const follower of followers.get(key) ?? []) merged.set(...follower);
  }
  return merged;
}
