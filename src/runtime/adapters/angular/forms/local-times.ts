// Date and time inputs speak the user's local time, without an offset, while the formats of a schema need one.

const DATE_INPUT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
const TIME_INPUT = /^(\d\d:\d\d)(:\d\d(?:\.\d+)?)?$/;

/** Unlike in a reply, a time without an offset is local, as `datetime-local` means it. */
export function toDate(value: unknown): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value;
  if (typeof value !== 'string') return undefined;
  const [, day, time = '00:00', zone = ''] = DATE_INPUT.exec(value.trim().toUpperCase()) ?? [];
  if (!day) return undefined;
  // The 30th of February would become a day in March.
  const isRealDay = toDate(new Date(day))?.toJSON().startsWith(day);
  return isRealDay ? toDate(new Date(`${day}T${time}${zone}`)) : undefined;
}

const padded = (number: number, length = 2): string => `${number}`.padStart(length, '0');

function todaysOffset(): string {
  const minutes = new Date().getTimezoneOffset();
  const sign = minutes > 0 ? '-' : '+';
  const distance = Math.abs(minutes);
  return `${sign}${padded(Math.floor(distance / 60))}:${padded(distance % 60)}`;
}

/** Completes a local `date-time` or `time`. Any other value stays as it is. */
export function withOffset(value: unknown, format: string | undefined): unknown {
  if (typeof value !== 'string') return value;
  if (format === 'time')
    return value.replace(TIME_INPUT, (_, time: string, seconds: string = ':00') => time + seconds + todaysOffset());
  if (format !== 'date-time') return value;
  const [, , time, zone] = DATE_INPUT.exec(value) ?? [];
  if (!time || zone) return value;
  return toDate(value)?.toJSON() ?? value;
}

/** What a `datetime-local` input shows for a `Date` or its text. */
export function toLocalText(value: unknown): string {
  const date = toDate(value);
  if (!date) return '';
  const day = `${padded(date.getFullYear(), 4)}-${padded(date.getMonth() + 1)}-${padded(date.getDate())}`;
  const seconds = date.getSeconds() ? `:${padded(date.getSeconds())}` : '';
  return `${day}T${padded(date.getHours())}:${padded(date.getMinutes())}${seconds}`;
}
