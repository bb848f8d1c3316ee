import type { Chance } from './chance.js';
import { endingIn, PLACES } from './words.js';

/** What a scalar is about. */
export interface Subject {
  /** The words of its property's name. */
  name: string;
  /** The words for the object that has that property. */
  owner: string;
  chance: Chance;
}

export const ID = endingIn('id uid gid sid');

export const placeOf = ({ chance }: Subject): (typeof PLACES)[number] => chance.pick('place', PLACES);

const DAY = 86_400;
const NEW_YEAR_2025 = 1_735_689_600;

/** The first and last day for a name, counted from that date, so that a thing starts before it ends. */
const PERIODS: [RegExp, number, number][] = [
  [/birth|(^|_)(dob|born)/, -20_000, -7500],
  [/expir|due|deadline|until|next|renew/, 1830, 2100],
  [/creat|regist|join|added|open|issued/, -400, -200],
  [/start|begin|from|depart|check_?in/, 10, 20],
  [/(^|_)(end|to$)|finish|arriv|check_?out/, 21, 35],
];

/** In seconds since 1970. It does not depend on the clock. */
export function timeOf({ name, chance }: Subject): number {
  const [, first = -190, last = -1] = PERIODS.find(([names]) => names.test(name)) ?? [];
  return NEW_YEAR_2025 + chance.between(name, first, last) * DAY + chance.between(`${name} time`, 96, 216) * 300;
}
