import { lookup, type LookupAddress } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';

// Loopback, private, link-local, shared and reserved ranges, from the IANA special-purpose address registries.
const RANGES = [
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12', '192.0.0.0/24'],
  ...['192.168.0.0/16', '198.18.0.0/15', '224.0.0.0/3', '::/96', '64:ff9b:1::/48', 'fc00::/7', 'fe80::/9', 'ff00::/8'],
];

const family = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

const privateAddresses = new BlockList();
for (const [address = '', bits] of RANGES.map((range) => range.split('/'))) {
  privateAddresses.addSubnet(address, Number(bits), family(address));
}

export class PrivateHostError extends Error {}

export function isPrivateAddress(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, '');
  return isIP(address) !== 0 && privateAddresses.check(address, family(address));
}

/** A lookup gives one address, or a list if it was asked for all. */
function addressesIn(found: string | LookupAddress[]): string[] {
  return typeof found === 'string' ? [found] : found.map(({ address }) => address);
}

/** Checks the very addresses that the socket will use, so a name cannot resolve differently the second time. */
export const lookupPublicHost: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, options, (error, found, foundFamily) => {
    const isPrivate = !error && addressesIn(found).some(isPrivateAddress);
    callback(isPrivate ? new PrivateHostError(hostname) : error, found, foundFamily);
  });
};
