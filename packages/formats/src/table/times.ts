import { offsetOfRegion, offsetOfZone } from './zones.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CLOCK =
  /(?:^|[T_\s,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]\.?m\b\.?)?\s*([a-z]{1,5}|[a-z]+(?:\/[a-z_]+){1,2})?\s*(?:([+-])(\d\d?):?(\d\d)?(?: [a-z]{3,5})?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_NAME_YEAR = /^(\d\d?)[-\s]([a-z]{3})[a-z]*\.?[-\s](\d{4}|\d\d)$/i;
const NAME_DAY_YEAR = /^([a-z]{3})[a-z]*\.?\s(\d\d?),?\s(\d{4})$/i;
const MAX_TIME_LENGTH = 100;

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

/** Without a weekday and a zone's long name, and with the year of C's `Mar 4 09:00:00 CET 2025` beside its day. */
function plainTime(text: string): string {
  if (/^\d[^([]*$/.test(text)) return text;
  return text
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i, '')
    .replace(/(?<=[+-]\d\d:?\d\d|Z)\s*(?:\(.*\)|\[.*\])$/, '')
    .replace(/^([a-z]{3}) +(\d\d?) (\d\d?:.*) (\d{4})$/i, '$1 $2 $4 $3');
}

/** The zone that a time names, if we do not know what it means. */
export function unknownZoneIn(text: string): string | undefined {
  const [, , , , , zone, sign] = CLOCK.exec(plainTime(text)) ?? [];
  return zone && !sign && offsetOfZone(zone) === undefined ? zone : undefined;
}

/**
 * A date, a time of day or both, as seconds since 1970. NaN if it is none. A time without a zone is
 * `usualOffsetS` ahead of UTC, or else in UTC. One in a zone that we do not know needs that offset.
 */
export function parseTime(whole: string, order: DateOrder, usualOffsetS?: number): number {
  if (whole.length > MAX_TIME_LENGTH) return NaN;
  const text = plainTime(whole);
  const clock = CLOCK.exec(text);
  if (!clock) return parseDate(text, order) - (usualOffsetS ?? 0);
  const [, hour, minute, second = '0', half, zone, sign, offsetHours, offsetMinutes = '0'] = clock;
  const seconds = Number(second.replace(',', '.'));
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || seconds >= 61) return NaN;
  const hours = half ? (Number(hour) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hour);
  const day = clock.index === 0 ? 0 : parseDate(text.slice(0, clock.index), order);
  const wall = day + 3600 * hours + 60 * Number(minute) + seconds;
  if (sign)
    return wall - (sign === '-' ? -60 : 60) * (60 * Number(offsetHours) + Number(offsetMinutes));
  if (!zone) return wall - (usualOffsetS ?? 0);
  return (
    wall -
    ((zone.includes('/') ? offsetOfRegion(zone, wall) : offsetOfZone(zone)) ?? usualOffsetS ?? NaN)
  );
}

/** The seconds in one unit of a number that counts from 1970, if it is of the size of one from 2001 to 2096. */
export function epochUnitS(value: number): number | undefined {
  return [1, 1e-3, 1e-6, 1e-9].find((unitS) => value * unitS >= 1e9 && value * unitS < 4e9);
}

/** Milliseconds since 1970, from a date or from a count since then. Undefined for anything else, such as `never`. */
export function parseMoment(text: string): number | undefined {
  const isDate = /\d{4}/.test(text) && !hasOpenOrder(text);
  const seconds =
    Number(text) * (epochUnitS(Number(text)) ?? NaN) ||
    (isDate ? parseTime(text, 'day first') : NaN);
  return Number.isNaN(seconds) ? undefined : Math.round(1000 * seconds);
}

export function isTime(text: string): boolean {
  return (
    !Number.isNaN(parseTime(text, 'day first', 0)) ||
    !Number.isNaN(parseTime(text, 'month first', 0))
  );
}

/** Whether day and month could be swapped in dates that are written like this one. */
export function hasOpenOrder(text: string): boolean {
  return /^\d\d?[-/]\d\d?[-/]\d\d/.test(text);
}
