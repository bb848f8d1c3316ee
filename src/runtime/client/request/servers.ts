import type { ApiDescriptor, OperationDescriptor } from '../../descriptors.js';
import type { RequestOptions } from '../options.js';
import { own } from '../../provided.js';

export const pageLocation = (): { origin: string; href: string } | undefined =>
  (globalThis as { location?: { origin: string; href: string } }).location;

/** The URL that an operation's path is added to. It may be relative to the page. */
export function baseUrlOf(
  api: ApiDescriptor,
  operation: OperationDescriptor,
  { baseUrl, server, serverVariables }: RequestOptions,
): string {
  const servers = operation.servers ?? api.servers ?? [{ url: '' }];
  const fill = (url: string, defaults?: Record<string, string>): string =>
    url.replace(
      /\{(.*?)\}/g,
      (placeholder, name: string) => own(serverVariables, name) ?? own(defaults, name) ?? placeholder,
    );
  const urls = servers.map(({ url, variables }) => fill(url, variables));
  const page = pageLocation();
  // By default, the first server on the page's origin is used, or else the very first. A relative URL is on that origin.
  const local = urls.findIndex((url) => page && (!url.includes('//') || `${url}/`.startsWith(`${page.origin}/`)));
  const choice = baseUrl ?? (typeof server === 'function' ? server(urls, operation) : server) ?? Math.max(local, 0);
  const url =
    typeof choice === 'number' ? urls[choice] : fill(choice, servers.find((known) => known.url === choice)?.variables);
  if (url === undefined || url.includes('{'))
    throw new TypeError(`${operation.id}: cannot use the server ${url ?? choice}.`);
  return url.replace(/\/+$/, '');
}
