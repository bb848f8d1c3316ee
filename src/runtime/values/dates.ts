const DATE_TIME = /^(\d{4}-\d\d-\d\d)[t ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(z|[+-]\d\d(?::?\d\d)?)?$/i;

/** `+02:00` for `+02` or `+0200`. */
function standardOffset(zone: string): string {
  if (/z/i.test(zone)) return 'Z';
  const minutes = zone.length > 3 ? zone.slice(-2) : '00';
  return `${zone.slice(0, 3)}:${minutes}`;
}

/** Engines differ on all but one spelling. A time without an offset is taken as UTC, wherever the code runs. */
export function toDate(text: string): Date | string {
  const [, day, time, seconds = '00', fraction = '', zone = 'z'] = DATE_TIME.exec(text) ?? [];
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  // A Date has no leap second.
  const exact = seconds === '60' ? '59.999' : `${seconds}.${milliseconds}`;
  const date = new Date(`${day}T${time}:${exact}${standardOffset(zone)}`);
  // The 30th of February would become a day in March.
  const isReal = day && !Number.isNaN(date.getTime()) && new Date(`${day}T00:00:00Z`).toJSON().startsWith(day);
  return isReal ? date : text;
}

/** The ways in which RFC 3339 writes a date of the years 0 to 9999 without loss, that of `toISOString` first. */
export function spellingsOf(date: Date): string[] {
  const [seconds = '', milliseconds = ''] = date.toISOString().slice(0, -1).split('.');
  const needed = milliseconds.replace(/0+$/, '');
  const times = [3, 0, 6, 9, 1, 2, 4, 5, 7, 8]
    .filter((digits) => digits >= needed.length)
    .map((digits) => (digits ? `${seconds}.${needed.padEnd(digits, '0')}` : seconds));
  const usual = ['Z', '+00:00', '-00:00'].flatMap((offset) => times.map((time) => time + offset));
  return [...usual, ...usual.map((text) => text.toLowerCase()), ...usual.map((text) => text.replace('T', ' '))];
}
