// The formats that are checked. Values come from strangers, so each check takes linear time: no pattern here can match
// a text in two ways, and none repeats a group over a text of unbounded length.

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const DURATION = /^P(?!$)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?)$/;
const MINUTES_A_DAY = 24 * 60;

function isDate(text: string): boolean {
  const [year = 0, month = 0, day = 0] = DATE.exec(text)?.slice(1).map(Number) ?? [];
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeapYear ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return day >= 1 && day <= days;
}

function isTime(text: string): boolean {
  const [, hour, minute, second, sign = '+', offsetHour = 0, offsetMinute = 0] = TIME.exec(text) ?? [];
  if (second !== '60') return second !== undefined;
  // A leap second is the last one of a day in UTC.
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '+' ? 1 : -1);
  return (Number(hour) * 60 + Number(minute) - offset + 1) % MINUTES_A_DAY === 0;
}

function isHostname(text: string): boolean {
  if (text.length > 253) return false;
  return text.split('.').every((label) => /^(?!-)[a-z\d-]{1,63}$/i.test(label) && !label.endsWith('-'));
}

function isIpv4(text: string): boolean {
  const octets = text.split('.', 5);
  return octets.length === 4 && octets.every((octet) => /^(0|[1-9]\d{0,2})$/.test(octet) && Number(octet) <= 255);
}

function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const end = text.lastIndexOf(':') + 1;
  // An IPv4 address at the end counts as two groups.
  const inGroups = isIpv4(text.slice(end)) ? `${text.slice(0, end)}0:0` : text;
  const halves = inGroups.split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** A mailbox of RFC 5321, section 4.1.2. */
function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at < 1 || at > 64) return false;
  const local = text.slice(0, at);
  const domain = text.slice(at + 1);
  const isDotted = local.split('.').every((atom) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(atom));
  if (!isDotted && !/^"([ !#-[\]-~]|\\[ -~])*"$/.test(local)) return false;
  const [, version, address] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  if (address === undefined) return isHostname(domain);
  return version ? isIpv6(address) : isIpv4(address);
}

const SCHEME = /^[a-z][a-z\d+.-]*:/i;

function isAuthority(text: string): boolean {
  const at = text.indexOf('@');
  const [isWellFormed, literal] = /^(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/.exec(text.slice(at + 1)) ?? [];
  if (isWellFormed === undefined || /[[\]]/.test(text.slice(0, at + 1))) return false;
  return literal === undefined || isIpv6(literal) || /^v[\da-f]+\.[^@%[]+$/i.test(literal);
}

/** RFC 3986, section 4.1. */
function isUriReference(text: string): boolean {
  if (/[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i.test(text)) return false;
  const scheme = SCHEME.exec(text)?.[0] ?? '';
  if (!scheme && /^[^:/?#]*:/.test(text)) return false;
  const [start = '', authority = ''] = /^\/\/([^/?#]*)/.exec(text.slice(scheme.length)) ?? [];
  const rest = text.slice(scheme.length + start.length);
  return isAuthority(authority) && !/[[\]]/.test(rest) && rest.indexOf('#') === rest.lastIndexOf('#');
}

/** What a browser takes, which is more than a URI: `https://bücher.example/?tags[]=a`, for one. */
function isUrl(text: string): boolean {
  const scheme = SCHEME.exec(text)?.[0] ?? '';
  const authority = /^\/\/([^/?#]*)/.exec(text.slice(scheme.length))?.[1];
  if (!scheme || authority === undefined || /[\s\p{Cc}]/u.test(text)) return false;
  // Only the host and port can fail to parse. Punycode takes quadratic time, and no real host is longer than this.
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  try {
    return host.length <= 260 && Boolean(new URL(`${scheme}//${host}`));
  } catch {
    return false;
  }
}

/** By the name of a format, whether a text has it. */
export const FORMATS: ReadonlyMap<string, (text: string) => boolean> = new Map<string, (text: string) => boolean>([
  ['date', isDate],
  ['time', isTime],
  ['date-time', (text) => isDate(text.slice(0, 10)) && /[t ]/i.test(text.charAt(10)) && isTime(text.slice(11))],
  ['duration', (text) => DURATION.test(text)],
  ['email', isEmail],
  ['hostname', (text) => isHostname(text.replace(/\.$/, ''))],
  ['ipv4', isIpv4],
  ['ipv6', isIpv6],
  ['uri', (text) => SCHEME.test(text) && isUriReference(text)],
  ['uri-reference', isUriReference],
  ['url', isUrl],
  ['uuid', (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
]);
