import fs from 'node:fs';
import path from 'node:path';
import { prepareFormat } from '../render/format.js';
import type { Build } from './build-list.js';
import { withLock } from '../output/lock.js';
import { MANIFEST_NAME } from '../output/manifest.js';
import { renameWithRetries } from '../output/rename.js';
import type { Staging } from '../output/staging.js';

/** `prettier --check` also reads the manifest of a folder whose files Prettier has formatted. */
export async function formatManifests(builds: Build[], signal: AbortSignal | undefined): Promise<void> {
  for (const { out, settings } of builds) {
    const prettier = settings.targets.find(({ format }) => typeof format === 'object')?.format;
    if (!prettier) continue;
    const file = path.join(out, MANIFEST_NAME);
    const contents = fs.readFileSync(file, 'utf8');
    const format = await prepareFormat(prettier, new Set());
    const formatted = (await format([{ path: MANIFEST_NAME, contents }], out))[0]!.contents;
    const replace = (staging: Staging): void => {
      // Another build may have written a newer one meanwhile.
      if (fs.readFileSync(file, 'utf8') !== contents) return;
      fs.writeFileSync(staging.pendingManifest, formatted);
      renameWithRetries(staging.pendingManifest, file);
    };
    if (formatted !== contents) await withLock(out, replace, signal);
  }
}
