import type { Position, Problem, SourceText } from '../diagnostics/problem.js';
import { splitUserInfo } from '../diagnostics/user-info.js';
import { decodeLeniently, type Path } from '../json/pointer.js';
import type { Json } from '../json/value.js';

/** One parsed file. It is never changed, so a watcher can keep it from one build to the next. */
export interface Source extends SourceText {
  /** What its relative references are resolved from. */
  url: string;
  /** Absent if the text could not be parsed; `problems` then says why. */
  value: Json | undefined;
  problems: Problem[];
}

export interface NodePosition extends Position {
  source: Source;
  path: Path;
}

/** Why a reference cannot be followed, still without the place of that reference. */
export interface ReadProblem extends Pick<Problem, 'code' | 'message' | 'hint' | 'missing'> {
  /** The document that cannot be had. However many references lead there, that is one mistake. */
  document?: string;
}

export interface DocumentRequest {
  /** The reference as written, without its fragment. */
  address: string;
  from: Source;
  /** The address as an absolute URL, with `$id` and `$self` applied. */
  url: string;
  /** Whether prose would do, as it does for a description. */
  acceptsText: boolean;
}

/** Gives the documents that references lead to. `undefined` means that it is on its way, so ask again later. */
export type OpenDocument = (request: DocumentRequest) => Source | ReadProblem | undefined;

export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

/** A user name and a password as `URL` can take them, whatever characters they have. */
export function escapeUserInfo(address: string): string {
  const { url, userInfo } = splitUserInfo(address);
  if (userInfo === undefined) return address;
  const escaped = encodeURIComponent(decodeLeniently(userInfo)).replace('%3A', ':');
  return url.replace('://', () => `://${escaped}@`);
}

/** The header for a URL's user name and password, if it has either. */
export function loginHeader({ username, password }: URL): { authorization?: string } {
  if (!username && !password) return {};
  const login = decodeLeniently(`${username}:${password}`);
  return { authorization: `Basic ${Buffer.from(login).toString('base64')}` };
}

export function resolveUrl(written: string, base: string): string | undefined {
  // `URL` would take the letter of a Windows drive for a scheme.
  const address = /^[a-z]:[\\/]/i.test(written) ? `file:///${written}` : written;
  try {
    return new URL(address, base).href;
  } catch {
    return undefined;
  }
}

/** The way to a file from another. Any other URL stays absolute. */
export function relativeUrl(url: string, base: string): string {
  if (!url.startsWith('file:') || !base.startsWith('file:')) return url;
  const own = url.split('/');
  const folders = base.split('/').slice(0, -1);
  let shared = 0;
  while (shared < folders.length && folders[shared] === own[shared]) shared++;
  return [...folders.slice(shared).map(() => '..'), ...own.slice(shared)].join('/');
}
