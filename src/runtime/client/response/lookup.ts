import { own } from '../../provided.js';
import { essenceOf } from '../../values/media-types.js';

/** The entry for a media type: its own, or that of a range such as `image/*` that covers it. */
export function forMediaType<T>(entries: Record<string, T> | undefined, mediaType: string): T | undefined {
  const exact = essenceOf(mediaType);
  const group = mediaType.split('/')[0]!.toLowerCase();
  const suffix = exact.split('+')[1] ?? exact.split('/')[1];
  for (const wanted of [exact, `${group}/*+${suffix}`, `${group}/*`, '*/*']) {
    const entry = Object.entries(entries ?? {}).find(([type]) => essenceOf(type) === wanted);
    if (entry) return entry[1];
  }
  return undefined;
}

/** The entry for a status: its own, its range's, or the default. */
export function forStatus<T>(entries: Record<string, T> | undefined, status: number): T | undefined {
  return own(entries, String(status)) ?? own(entries, `${Math.floor(status / 100)}XX`) ?? own(entries, 'default');
}
