// `multipleOf` in decimal, as the numbers are written: 0.3 is a multiple of 0.1, which it is not in binary.

/** The number `digits × 10^exponent`. */
interface Decimal {
  digits: bigint;
  exponent: number;
}

function toDecimal(value: number | bigint): Decimal {
  const [mantissa = '', exponent = 0] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** The digits of a number when it is written with a smaller exponent. */
const scaledTo = (least: number, { digits, exponent }: Decimal): bigint =>
  digits * BigInt(10) ** BigInt(exponent - least);

const isRealNumber = (value: number | bigint): boolean => typeof value === 'bigint' || Number.isFinite(value);

/** A step that is not a positive number is a flaw of the spec, and demands nothing. */
export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (!isRealNumber(step) || step <= 0) return true;
  if (!isRealNumber(value)) return false;
  const dividend = toDecimal(value);
  const divisor = toDecimal(step);
  const least = Math.min(dividend.exponent, divisor.exponent);
  return !(scaledTo(least, dividend) % scaledTo(least, divisor));
}

/** A whole number of steps. Three of 0.05 are 0.15, where `*` gives 0.15000000000000002. */
export function timesStep(count: number, step: number): number {
  const { digits, exponent } = toDecimal(step);
  return Number(`${digits * BigInt(count)}e${exponent}`);
}

/** The least integer that is a multiple of a positive step: 5 for 2.5. */
export function wholeStep(step: number): number {
  const { digits, exponent } = toDecimal(step);
  if (exponent >= 0) return step;
  let whole = digits;
  for (const factor of [BigInt(2), BigInt(5)])
    for (let place = exponent; place < 0 && !(whole % factor); place++) whole /= factor;
  return Number(whole);
}
