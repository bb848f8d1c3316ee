// Date and time inputs speak the user's local time, without an offset, while the formats of a schema need one.

const DATE_INPUT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
const TIME_INPUT = /^(\d\d:\d\d)(:\d\d(?:\.\d+)?)?$/;

/** Unlike in a reply, a time without an offset is local, as `datetime-local` means it. */
export function toDate(value: unknown): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value;
  const [, day, time = '00:00', zone = ''] =
    (typeof value === 'string' && DATE_INPUT.exec(value.trim().toUpperCase())) || [];
  // The 30th of February would become a day in March.
  return day && toDate(new Date(day))?.toJSON().startsWith(day) ? toDate(new Date(`${day}T${time}${zone}`)) : undefined;
}

const padded = (number: number, length = 2): string => `${number}`.padStart(length, '0');

function todaysOffset(): string {
  const minutes = new Date().getTimezoneOffset();
  return `${minutes > 0 ? '-' : '+'}${padded(Math.floor(Math.abs(minutes) / 60))}:${padded(Math.abs(minutes) % 60)}`;
}

/** Completes a local `date-time` or `time`. Any other value stays as it is. */
export function withOffset(value: unknown, format: string | undefined): unknown {
  if (typeof value !== 'string') return value;
  if (format === 'time')
    return value.replace(TIME_INPUT, (_, time: string, seconds: string = ':00') => time + seconds + todaysOffset());
  const [, , time, zone] = (format === 'date-time' && DATE_INPUT.exec(value)) || [];
  return time && !zone ? (toDate(value)?.toJSON() ?? value) : value;
}

/** What a `datetime-local` input shows for a `Date` or its text. */
export function toLocalText(value: unknown): string {
  const date = toDate(value);
  if (!date) return '';
  const day = `${padded(date.getFullYear(), 4)}-${padded(date.getMonth() + 1)}-${padded(date.getDate())}`;
  const seconds = date.getSeconds() ? `:${padded(date.getSeconds())}` : '';
  return `${day}T${padded(date.getHours())}:${padded(date.getMinutes())}${seconds}`;
}
