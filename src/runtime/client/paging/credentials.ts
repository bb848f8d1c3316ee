import type { ApiDescriptor } from '../../descriptors.js';

const SECRET_NAME =
  /token|secret|passw|passphrase|pwd|credential|session|signature|jwt|auth(?!ors?(?![a-z]))|key$|^(sig|pass)$/i;

/** Whether the name is that of an API key, or of a header that always holds credentials. */
export function isCredential(name: string, { schemes = {} }: ApiDescriptor): boolean {
  const keys = Object.values(schemes).flatMap((scheme) => ('name' in scheme ? scheme.name.toLowerCase() : []));
  return ['authorization', 'proxy-authorization', 'cookie', ...keys].includes(name.toLowerCase());
}

/** Specs often declare a credential as a plain parameter. */
export const mayBeCredential = (name: string, api: ApiDescriptor): boolean =>
  SECRET_NAME.test(name) || isCredential(name, api);

const PLAIN_CREDENTIAL_NAME = /^(api|access|auth|oauth|private|app|client)[-_]?(key|token|secret)$/i;

/** A name such as `api_key` can only be that of a credential, unlike `syncToken` or `key`. */
export const isSurelyCredential = (name: string, api: ApiDescriptor): boolean =>
  PLAIN_CREDENTIAL_NAME.test(name) || isCredential(name, api);
