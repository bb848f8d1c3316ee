import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { realPath } from './disk.js';
import type { Source } from '../../spec/source.js';

/** The files that an address in `holder` may mean: as a URL, if it is one, and as a bare path. */
function readings(holder: string, address: string): [string, ...string[]] {
  const bare = path.resolve(path.dirname(holder), address);
  try {
    return [fileURLToPath(new URL(address, pathToFileURL(holder))), bare];
  } catch {
    return [bare];
  }
}

/** An address may be a URL or a bare path, and may be meant from a symbolic link or from the file behind it. */
export function findFile(address: string, from: Source): string {
  const holder = from.url.startsWith('file:') ? fileURLToPath(from.url) : path.resolve('spec');
  // Nearly every address is the same as a URL and as a path.
  const isPlain = /^[\w.][\w./-]*\w$/.test(address);
  const direct = isPlain ? path.resolve(holder, '..', address) : readings(holder, address)[0];
  if (fs.existsSync(direct)) return direct;
  const spellings = [address, address.normalize('NFC'), address.normalize('NFD')];
  const candidates = [holder, realPath(holder)].flatMap((file) =>
    spellings.flatMap((spelling) => readings(file, spelling)),
  );
  return candidates.find((file) => fs.existsSync(file)) ?? direct;
}
