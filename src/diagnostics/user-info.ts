// People put passwords into URLs without escaping them, so `URL` cannot be asked where one ends.

const HOST_NAME = /^(?:localhost|\[[\da-f:.]+\]|\d+\.\d+\.\d+\.\d+|[\w.-]+\.[a-z]{2,})(?::\d+)?$/i;
const HOST_AND_PORT = /^[^:]*(?::\d+)?$/;

/** In what follows the `://` of a URL: the index of the `@` that ends the user and password, or -1. */
export function endOfUserInfo(rest: string): number {
  const authority = /^[^/?#]*/.exec(rest)![0];
  const standardEnd = authority.lastIndexOf('@');
  const host = authority.slice(standardEnd + 1);
  if (!authority.includes(':') || HOST_NAME.test(host)) return standardEnd;

  // What looks like the host may be a part of a password with a `/`, `?` or `#` in it, which a later `@` ends.
  const later = [...rest.matchAll(/@([^/?#@]*)(?=[/?#]|$)/g)].filter(({ index }) => index > standardEnd);
  const beforeHostName = later.find(([, name]) => HOST_NAME.test(name!));
  if (!HOST_AND_PORT.test(host)) return (beforeHostName ?? later[0])?.index ?? standardEnd;
  if (!beforeHostName) return standardEnd;
  // The URL is valid as it stands, as `registry:4873/@scope/a.yaml` and `api:80/a?by=me@example.com` are.
  const { index, 0: found } = beforeHostName;
  const isInPathOrQuery = rest[index - 1] === '/' || /\?[^?]*=/.test(rest.slice(0, index));
  const isFollowedByPath = rest[index + found.length] === '/';
  return isFollowedByPath && !isInPathOrQuery ? index : standardEnd;
}

export interface SplitUrl {
  url: string;
  /** As written: `user:password`, or just a user. */
  userInfo: string | undefined;
}

export function splitUserInfo(address: string): SplitUrl {
  const scheme = /^\s*[a-z][a-z\d+.-]*:\/\//i.exec(address)?.[0] ?? '';
  const rest = address.slice(scheme.length);
  const end = scheme ? endOfUserInfo(rest) : -1;
  if (end < 0) return { url: address, userInfo: undefined };
  return { url: scheme + rest.slice(end + 1), userInfo: rest.slice(0, end) };
}
