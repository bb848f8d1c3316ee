const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** An integer in digits as a number if one can hold it, and otherwise as a bigint. */
export const toInteger = (digits: string): number | bigint =>
  Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);

/** The digits of a number that is an integer from 2^53 to 2^64, in any spelling. Larger ones count if they are plain. */
function longDigits(token: string): string | undefined {
  const size = Math.abs(Number(token));
  if (!(size >= 2 ** 53)) return undefined;
  const [, whole = '', fraction = '', exponent] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(token)!;
  if (exponent && size > 2 ** 64) return undefined;
  const point = whole.length + Number(exponent ?? 0);
  const digits = (whole + fraction).padEnd(point, '0');
  return /[1-9]/.test(digits.slice(point)) ? undefined : digits.slice(0, point);
}

/** `JSON.parse` that gives a bigint for each integer that a number cannot hold. */
export function parseExactly(text: string): unknown {
  // This also proves the text well-formed, which the search for numbers relies on.
  const rounded: unknown = JSON.parse(text);
  if (!/\d{16}|\de\+?\d\d\s*([,\]}]|$)/i.test(text)) return rounded;
  // Node 20 and older browsers do not show a reviver the source of a number.
  const mark = `${Math.random()}:`;
  const marked = text.replace(TOKEN, (token) => {
    const digits = longDigits(token);
    return digits ? `"${mark}${digits}"` : token;
  });
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}
