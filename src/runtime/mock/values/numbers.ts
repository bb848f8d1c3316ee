import { parseExactly } from '../../values/exact-json.js';
import { isMultiple } from '../../values/multiples.js';
import type { NumberPlan } from './plan.js';
import { ID, placeOf, timeOf, type Subject } from './subject.js';
import { endingIn } from './words.js';

const TIME = endingIn('at timestamp date created updated modified expires start end');

/** The usual range of an integer, and of any other number if that differs. */
const RANGES: [RegExp, [number, number], [number, number]?][] = [
  [endingIn('age'), [18, 75]],
  [endingIn('year'), [1995, 2024]],
  [endingIn('month'), [1, 12]],
  [endingIn('day days'), [1, 28]],
  [endingIn('hour hours'), [1, 23]],
  [endingIn('minute minutes second seconds'), [1, 59]],
  [endingIn('rating stars priority level rank'), [1, 5]],
  [endingIn('quantity qty version seats'), [1, 9]],
  [endingIn('ratio rate probability confidence'), [1, 100], [0, 1]],
  [endingIn('width height'), [120, 1200], [10, 200]],
  [endingIn('size bytes'), [1000, 90_000], [1, 100]],
  [endingIn('ms millis milliseconds'), [90_000, 360_000]],
  [endingIn('port'), [8000, 8999]],
  [/(^|_)(amount|cents|balance)/, [500, 25_000], [5, 250]],
  [endingIn('price cost fee total subtotal'), [5, 250]],
];

function usualRange(subject: Subject, isInteger: boolean): [number, number] {
  const { name, chance } = subject;
  const only = (value: number): [number, number] => [value, value];
  if (name === 'id') return only(chance.ordinal);
  if (ID.test(name)) return [1, 60];
  if (/(^|_)lat(itude)?$/.test(name)) return only(placeOf(subject).latitude);
  if (/(^|_)(lng|lon|longitude)$/.test(name)) return only(placeOf(subject).longitude);
  if (TIME.test(name) && !/^(start|end)$/.test(name)) return only(timeOf(subject));
  const known = RANGES.find(([names]) => names.test(name));
  if (!known) return [1, 99];
  const [, ofIntegers, ofOthers = ofIntegers] = known;
  return isInteger ? ofIntegers : ofOthers;
}

/** The multiples of `step` to choose from: the usual ones for the name, or else those at the nearer limit. */
function stepRange(plan: NumberPlan, usual: number[], step: number): { low: number; high: number; isUsual: boolean } {
  const { least = -Infinity, most = Infinity } = plan;
  const lowest = Math.ceil(least / step);
  const highest = Math.floor(most / step);
  const [from = 0, to = 0] = usual.map((value) => Math.round(value / step));
  const low = Math.max(from, lowest);
  // A large step may leave few multiples in the usual range, so there are at least ten to choose from.
  const widened = Math.max(to, plan.step ? from + 9 : from);
  const high = Math.min(widened, highest);
  // A range of which the limits leave one value would give a list no choice.
  const isRuledOut = low > high || (low === high && from < to);
  if (!isRuledOut) return { low, high, isUsual: true };
  if (from < lowest) return { low: lowest, high: Math.min(highest, lowest + 9999), isUsual: false };
  return { low: Math.max(lowest, highest - 9999), high: highest, isUsual: false };
}

/** Which of the `count` numbers to try first. Ids count up with the ordinal, which their usual range starts at. */
function firstNumberToTry({ name, chance }: Subject, count: number, isUsual: boolean): number {
  if (name !== 'id') return chance.between(name, 0, count - 1);
  return isUsual ? 0 : chance.ordinal - 1;
}

export function buildNumber(plan: NumberPlan, subject: Subject): unknown {
  const { name, chance } = subject;
  const isInteger = plan.kind === 'integer' || ID.test(name);
  const { least = -Infinity, most = Infinity, step = isInteger ? 1 : 0.01, lastResorts } = plan;
  const { low, high, isUsual } = stepRange(plan, usualRange(subject, isInteger), step);
  const count = high - low + 1;
  const start = firstNumberToTry(subject, count, isUsual);
  for (let tries = 0; tries < Math.min(count, 50); tries++) {
    const product = (low + ((start + tries) % count)) * step;
    const rounded = Number.isInteger(step) ? product : Number(product.toPrecision(14));
    // Adding 0 turns -0 into 0.
    const value = rounded + 0;
    // Many validators divide in floating point, where 19.99 is no multiple of 0.01. This one suits them too.
    const isOnStep = !plan.step || (Number.isInteger(value / step) && isMultiple(value, step));
    const isWhole = plan.kind === 'number' || Number.isInteger(value);
    const isInRange = value >= least && value <= most && Math.abs(value) < 2 ** 53;
    if (isOnStep && isWhole && isInRange) return value;
  }
  return lastResorts && parseExactly(chance.pick(name, lastResorts));
}
