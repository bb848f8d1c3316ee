// Believable texts. Hosts, addresses and phone numbers are from the ranges that are reserved for examples.
import { own } from '../../provided.js';
import { compilePattern } from '../../values/patterns.js';
import { countCharacters } from '../../values/sizes.js';
import { Chance } from './chance.js';
import type { Piece, TextPlan } from './plan.js';
import { spell } from './spelling.js';
import { ID, placeOf, timeOf, type Subject } from './subject.js';
import * as words from './words.js';

/** Gives the best text first, and then others for a schema that rules it out. */
type Writer = (subject: Subject) => string | string[];

const { endingIn } = words;
const HEX = '0123456789abcdef';
const CAPITALS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
const ALPHANUMERIC = `${CAPITALS}${CAPITALS.toLowerCase()}23456789`;

const PERSON = endingIn(`user customer person people author owner member employee contact profile account artist patient
  student teacher driver guest assignee creator sender recipient actor committer buyer seller manager friend by me`);
const COMPANY = endingIn(
  'company organi[sz]ation org business vendor supplier brand publisher merchant employer store',
);
const IMAGE = /image|photo|picture|avatar|logo|icon|thumbnail|cover/;

const from =
  (choices: string[]): Writer =>
  ({ name, chance }) =>
    chance.pick(name, choices);
const slugOf = (text: string): string => text.toLowerCase().replaceAll(' ', '-');
const firstName = ({ chance }: Subject): string => chance.pick('first name', words.FIRST_NAMES);
const lastName = ({ chance }: Subject): string => chance.pick('last name', words.LAST_NAMES);
const fullName: Writer = (subject) => [`${firstName(subject)} ${lastName(subject)}`, firstName(subject)];
const noun = ({ chance }: Subject, topic = 'name'): string => chance.pick(`${topic} noun`, words.NOUNS);
const adjective = ({ chance }: Subject, topic = 'name'): string => chance.pick(`${topic} adjective`, words.ADJECTIVES);
const thing = (subject: Subject, topic?: string): string => `${adjective(subject, topic)} ${noun(subject, topic)}`;
const company: Writer = (subject) => `${noun(subject)} ${subject.chance.pick('company', words.COMPANY_ENDINGS)}`;
const street = ({ chance }: Subject): string => `${chance.between('house', 1, 180)} ${chance.pick('', words.STREETS)}`;
const instant = (subject: Subject): string => new Date(timeOf(subject) * 1000).toISOString().replace('.000', '');
const hex = ({ name, chance }: Subject, length: number): string => chance.characters(name, HEX, length);
const host: Writer = (subject) => [`${slugOf(thing(subject))}.example.com`, 'example.com'];
const ipv4: Writer = ({ name, chance }) => `192.0.2.${chance.between(name, 1, 254)}`;
const date: Writer = (subject) => instant(subject).slice(0, 10);
const token: Writer = ({ name, chance }) => chance.characters(name, ALPHANUMERIC, 24);
const price: Writer = ({ name, chance }) => `${chance.between(name, 5, 250)}.${chance.pick(name, ['00', '50', '99'])}`;
const digits: Writer = ({ name, chance }) =>
  String(name === 'id' ? chance.ordinal : chance.between(name, 1000, 99_999));
const path = ({ owner, chance }: Subject): string => `/${owner.replaceAll('_', '-') || 'item'}/${chance.ordinal}`;

const uuid: Writer = (subject) => hex(subject, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-a$4-');

const email: Writer = (subject) => [
  `${firstName(subject)}.${lastName(subject)}@example.com`.toLowerCase(),
  `${firstName(subject).charAt(0).toLowerCase()}${subject.chance.ordinal}@example.com`,
];

function url(subject: Subject): string[] {
  const { name, owner } = subject;
  const last = name.replace(/_?(url|uri|href|link|self|html)$/, '').replaceAll('_', '-');
  let ending = last ? `/${last}` : '';
  if (IMAGE.test(last || owner)) ending += '.png';
  return [`https://example.com${path(subject)}${ending}`, `https://example.com/${subject.chance.ordinal}`];
}

function phone({ name, chance }: Subject): string[] {
  const area = chance.pick('area', [202, 312, 415, 503, 617]);
  const line = `01${chance.between(name, 10, 99)}`;
  return [`+1${area}555${line}`, `${area}-555-${line}`, `${area}555${line}`, `(${area}) 555-${line}`];
}

/** What a `name` is depends on whose it is. */
function nameOf(subject: Subject): string | string[] {
  const { name, chance } = subject;
  const owner = name.replace(/_?(display_|full_)?name$/, '') || subject.owner;
  const is = (kinds: RegExp): boolean => kinds.test(owner.replace(/_(dto|response|summary|details?|object|out)$/, ''));
  if (is(COMPANY)) return company(subject);
  if (is(PERSON) || /^full_?name$/.test(name)) return fullName(subject);
  if (is(/(^|_)(pet|dog|cat|animal)$/)) return chance.pick('name', words.PETS);
  if (is(/(^|_)(tag|label|category|topic|genre)$/)) return chance.pick('name', words.LABELS);
  if (is(/(^|_)(product|item)$/)) return `${adjective(subject)} ${chance.pick('name', words.GOODS)}`;
  if (is(/(^|_)(city|place|location)$/)) return placeOf(subject).city;
  if (is(/(^|_)country$/)) return placeOf(subject).country;
  return [thing(subject, owner), slugOf(thing(subject, owner)), noun(subject, owner)];
}

const BY_FORMAT: Record<string, Writer> = {
  'date-time': instant,
  date,
  time: (subject) => instant(subject).slice(11),
  duration: ({ name, chance }) => `PT${chance.between(name, 1, 59)}M`,
  ...{ email, 'idn-email': email, hostname: host, 'idn-hostname': host, ipv4, uuid, phone, decimal: price },
  ...{ uri: url, url, iri: url, 'uri-reference': url, 'iri-reference': url, int32: digits, int64: digits },
  uint64: digits,
  ipv6: ({ name, chance }) => `2001:db8::${chance.between(name, 1, 0xffff).toString(16)}`,
  'uri-template': (subject) => `https://example.com${path(subject)}{/id}`,
  'json-pointer': path,
  'relative-json-pointer': (subject) => `0${path(subject)}`,
  byte: (subject) => [btoa(thing(subject, subject.name)), btoa(hex(subject, 3))],
  password: token,
};

/** The first that matches a name counts. */
const BY_NAME: [RegExp, Writer][] = [
  [endingIn('uuid guid'), uuid],
  [ID, ({ name, chance }) => chance.characters(name, ALPHANUMERIC, 14)],
  [endingIn('e_?mail(_address)?'), email],
  [endingIn('url uri href link website homepage avatar image photo picture logo thumbnail'), url],
  [endingIn('(tele)?phone(_?number)? mobile fax tel'), phone],
  [endingIn('first_?name given_name forename'), firstName],
  [endingIn('last_?name family_name surname'), lastName],
  [endingIn('user_?name login handle nick_?name'), (one) => (firstName(one) + lastName(one)).toLowerCase()],
  [endingIn('file_?name file'), (subject) => `${slugOf(thing(subject))}.pdf`],
  [endingIn('host(_?name)? domain(_name)?'), host],
  [endingIn('ip(_address)?'), ipv4],
  [endingIn('city town locality location'), (subject) => placeOf(subject).city],
  [endingIn('country_code market'), (subject) => placeOf(subject).code],
  [endingIn('country'), (subject) => [placeOf(subject).country, placeOf(subject).code]],
  [endingIn('region province county'), (subject) => placeOf(subject).region],
  [endingIn('zip(_?code)? post(al)?_?code'), (subject) => [placeOf(subject).postcode, '97205']],
  [endingIn('street(_address)? line_?1'), street],
  [endingIn('line_?2'), ({ chance }) => `Suite ${chance.between('suite', 2, 40)}`],
  [endingIn('address'), (subject) => [`${street(subject)}, ${placeOf(subject).city}`, street(subject)]],
  [endingIn('currency(_code)?'), (subject) => placeOf(subject).currency],
  [endingIn('locale'), (subject) => placeOf(subject).locale],
  [endingIn('lang(uage)?(_code)?'), (subject) => placeOf(subject).locale.slice(0, 2)],
  [endingIn('time_?zone tz'), (subject) => placeOf(subject).zone],
  [endingIn('date birthday dob on'), date],
  [endingIn('at time timestamp created updated modified expires'), instant],
  [endingIn('price amount cost total balance fee'), price],
  [endingIn('job(_title)? occupation'), from(words.JOBS)],
  [endingIn('title subject headline'), from(words.TITLES)],
  [
    endingIn('description summary bio about body text content comment message note details? reason'),
    from(words.SENTENCES),
  ],
  [endingIn('slug'), (subject) => slugOf(thing(subject))],
  [endingIn('tag label category keyword topic genre'), from(words.LABELS)],
  [endingIn('colou?r'), (subject) => [subject.chance.pick('color', words.COLORS), `#${hex(subject, 6)}`]],
  [endingIn('password secret token key cursor'), token],
  [endingIn('sha hash checksum digest etag fingerprint'), (subject) => hex(subject, 40)],
  [endingIn('version'), ({ chance }) => `${chance.between('major', 1, 4)}.${chance.between('minor', 0, 12)}.0`],
  [endingIn('(mime|content|media)_?type'), from(['image/png', 'application/pdf', 'text/plain'])],
  [
    endingIn('sku code reference ref'),
    (one) => `${one.chance.characters(one.name, CAPITALS, 3)}-${digits(one) as string}`,
  ],
  [endingIn('number'), digits],
  [endingIn('path'), path],
  [endingIn('role'), from(['member', 'admin', 'editor', 'viewer'])],
  [endingIn('type kind'), from(['standard', 'basic', 'premium'])],
  [
    endingIn('status state'),
    (subject) =>
      /address|location/.test(subject.owner)
        ? placeOf(subject).region
        : subject.chance.pick('status', ['active', 'pending', 'archived']),
  ],
  [endingIn('name'), nameOf],
  [COMPANY, company],
  [PERSON, fullName],
];

/** Another text like an example: its digits differ, or in an id, all that follows its prefix. */
function varied(example: string, { name, chance }: Subject): string {
  const prefix = ID.test(name) ? /^[a-z]+_/.exec(example)?.[0] : undefined;
  if (prefix) return prefix + chance.characters(name, ALPHANUMERIC, 14);
  return example.replace(/\d/g, (_, at: number) => String(chance.between(`${at} ${name}`, 1, 9)));
}

/** The names of values for which each API has words of its own, so that its example knows better than any list. */
const API_VOCABULARY = /(^|_)(type|kind|status|state|role|code|sku|ref|reference|id)$/;

/** The texts to try, the best first. */
function believable({ format = '' }: TextPlan, subject: Subject, example: string | undefined): string[] {
  const formatted = own(BY_FORMAT, format);
  if (formatted) return [formatted(subject)].flat();
  // Anything like such an example could be a real address.
  if (/^https?:/.test(example ?? '') || /(^|_)urls?(_object)?$/.test(subject.owner)) return url(subject);
  if (/^[^\s@]+@[^\s@]+$/.test(example ?? '')) return [email(subject)].flat();
  const writer = BY_NAME.find(([names]) => names.test(subject.name))?.[1];
  const written = writer?.(subject) ?? [thing(subject, subject.name), noun(subject, subject.name).toLowerCase()];
  const texts = [written].flat();
  if (example === undefined || (writer && !API_VOCABULARY.test(subject.name))) return texts;
  const likeExample = varied(example, subject);
  // An id that could not be varied would be the same for every item.
  if (likeExample === example && ID.test(subject.name)) return texts;
  return [likeExample, ...texts];
}

const compiled = new WeakMap<TextPlan, RegExp | undefined>();

/** A plan with a spelling and no pattern has a pattern that is too slow to run, so no text is taken to match it. */
function matches(plan: TextPlan, text: string): boolean {
  if (plan.pattern === undefined) return !plan.spelling;
  if (!compiled.has(plan)) compiled.set(plan, compilePattern(plan.pattern));
  return compiled.get(plan)?.test(text) ?? true;
}

/** Pads or cuts a text to a length that the plan allows. */
function resized(text: string, { minLength = 0, maxLength = Infinity }: TextPlan, subject: Subject): string {
  // The first few letters of a word would be the same for many items, so a very short text is random.
  const start = maxLength < 4 ? subject.chance.characters(subject.name, CAPITALS, maxLength) : text;
  const filler = start.includes(' ') ? ` ${words.SENTENCES.join(' ')}` : hex(subject, 32);
  return start.padEnd(minLength, filler).slice(0, maxLength).replace(/ $/, '.');
}

function hasAllowedLength({ minLength = 0, maxLength = Infinity }: TextPlan, text: string): boolean {
  const length = countCharacters(text);
  return length >= minLength && length <= maxLength;
}

const MOST_SPELLINGS = 60;

/**
 * Spells texts from the pattern until one fits the plan, and otherwise gives the last. Lookarounds are not spelt and
 * the length cannot be set exactly, so each try has another seed and aims at another length.
 */
function speltFromPattern(spelling: Piece, plan: TextPlan, { name, chance }: Subject): string {
  const { minLength = 0, maxLength = Infinity, pattern } = plan;
  const stretches = [7, minLength, 3, 1, 0];
  const ampleRoom = Math.min(maxLength, 40);
  let text = '';
  for (let tries = 0; tries < MOST_SPELLINGS; tries++) {
    const stretch = stretches[tries % stretches.length]!;
    const shrinkingRoom = Math.max(minLength, Math.min(maxLength, 12) - tries / 6);
    const room = tries % 2 ? shrinkingRoom : ampleRoom;
    text = spell(spelling, new Chance(`${chance.seed} ${tries}`, chance.ordinal), name, stretch, room);
    if (hasAllowedLength(plan, text) && (pattern === undefined || matches(plan, text))) break;
  }
  return text;
}

/** A believable text if one fits the plan, and otherwise one that is made to fit. */
export function buildText(plan: TextPlan, subject: Subject, example?: string): string {
  const { spelling, pattern, format = '' } = plan;
  const texts = believable(plan, subject, example);
  // With no pattern to test it against, a text of a known format is still better than a spelt one.
  const skipsPattern = pattern === undefined && own(BY_FORMAT, format) !== undefined;
  const fits = (text: string): boolean => hasAllowedLength(plan, text) && (skipsPattern || matches(plan, text));
  const found = texts.find(fits) ?? texts.map(slugOf).find(fits);
  if (found !== undefined) return found;
  return spelling ? speltFromPattern(spelling, plan, subject) : resized(texts[0]!, plan, subject);
}
