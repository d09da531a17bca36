const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CLOCK =
  /(?:^|[T\s,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_NAME_YEAR = /^(\d\d?)[-\s]([a-z]{3})[a-z]*\.?[-\s](\d{4}|\d\d)$/i;
const NAME_DAY_YEAR = /^([a-z]{3})[a-z]*\.?\s(\d\d?),?\s(\d{4})$/i;
const MAX_TIME_LENGTH = 64;

export type DateOrder = 'day first' | 'month first';

function secondsOfDay(year: string, month: number, day: string): number {
  const date = new Date(
    Date.UTC(Number(year) + (year.length === 2 ? 2000 : 0), month - 1, Number(day)),
  );
  return date.getUTCMonth() === month - 1 ? date.getTime() / 1000 : NaN;
}

function parseDate(text: string, order: DateOrder): number {
  const monthOf = (name: string): number => MONTHS.indexOf(name.toLowerCase()) + 1;
  let parts = YEAR_FIRST.exec(text);
  if (parts) return secondsOfDay(parts[1], Number(parts[2]), parts[3]);
  if ((parts = DAY_NAME_YEAR.exec(text)))
    return secondsOfDay(parts[3], monthOf(parts[2]), parts[1]);
  if ((parts = NAME_DAY_YEAR.exec(text)))
    return secondsOfDay(parts[3], monthOf(parts[1]), parts[2]);
  if (!(parts = YEAR_LAST.exec(text))) return NaN;
  const [day, month] =
    order === 'day first' || parts[2] === '.' ? [parts[1], parts[3]] : [parts[3], parts[1]];
  return secondsOfDay(parts[4], Number(month), day);
}

/** A date, a time of day or both, as seconds since 1970; in UTC unless it has an offset. NaN if it is none. */
export function parseTime(text: string, order: DateOrder): number {
  if (text.length > MAX_TIME_LENGTH) return NaN;
  const clock = CLOCK.exec(text);
  if (!clock) return parseDate(text, order);
  const [, hour, minute, second = '0', half, sign, offsetHours = '0', offsetMinutes = '0'] = clock;
  const seconds = Number(second.replace(',', '.'));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || seconds >= 61) return NaN;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -60 : 60) * (60 * Number(offsetHours) + Number(offsetMinutes));
  const day = clock.index === 0 ? 0 : parseDate(text.slice(0, clock.index), order);
  return day + 3600 * hours + 60 * Number(minute) + seconds - offset;
}

export function isTime(text: string): boolean {
  return (
    !Number.isNaN(parseTime(text, 'day first')) || !Number.isNaN(parseTime(text, 'month first'))
  );
}

/** Whether day and month could be swapped in dates that are written like this one. */
export function hasOpenOrder(text: string): boolean {
  return /^\d\d?[-/]\d\d?[-/]\d\d/.test(text);
}
