// Node never forgets a module, so a changed one needs a new URL, and so do the files that it imports.
import { pathToFileURL } from 'node:url';
import { nodeLoader } from '../../load/node-loader.js';
import { statusOf } from '../../load/read/disk.js';
import { OWN_SPECIFIER } from './module-imports.js';

/** For each module, the state of its scripts when it was last imported, and the number in its URL. */
const editions = new Map<string, { stamp: string; number: number }>();
/** Each script as it was first seen. Packs may share one, so a pack that is new may have a script that is not. */
const firstStamps = new Map<string, string>();
let latestEdition = 0;
let isHookRegistered = false;

const PASS_EDITION_ON = `export async function resolve(specifier, context, next) {
  const resolved = await next(specifier, context);
  const edition = /\\?pack-edition=\\d+$/.exec(context.parentURL ?? '');
  const isOwn = ${OWN_SPECIFIER}.test(specifier) && resolved.url.startsWith('file:');
  return edition && isOwn ? { ...resolved, url: resolved.url.split('?')[0] + edition[0] } : resolved;
}`;

/** Makes Node load the scripts anew. `require` has a cache to clear, and `import` needs the hook above. */
function forgetScripts(scripts: string[]): void {
  // Also a script that has been deleted, which would otherwise live on.
  for (const real of firstStamps.keys()) delete nodeLoader().createRequire(import.meta.url).cache[real];
  if (isHookRegistered || scripts.length <= 1) return;
  nodeLoader().register(`data:text/javascript,${encodeURIComponent(PASS_EDITION_ON)}`);
  isHookRegistered = true;
}

/** The URL under which Node loads `file` and its `scripts` as they are now. */
export function currentUrl(file: string, scripts: string[]): string {
  const statuses = scripts.map((script) => statusOf(script));
  for (const { real, stamp } of statuses) if (!firstStamps.has(real)) firstStamps.set(real, stamp);
  const stamp = statuses.map((status) => status.stamp).join();
  const edition = editions.get(file) ?? { stamp: statuses.map(({ real }) => firstStamps.get(real)).join(), number: 0 };
  if (edition.stamp !== stamp) {
    latestEdition++;
    edition.number = latestEdition;
    edition.stamp = stamp;
    forgetScripts(scripts);
  }
  editions.set(file, edition);
  const url = pathToFileURL(file).href;
  return edition.number ? `${url}?pack-edition=${edition.number}` : url;
}
