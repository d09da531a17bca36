import { parseNumber } from '../table/numbers.js';

const MISSING = /^(?:|-+|\?|#?n\/?a|nan|null|none|unknown|unavailable)$/i;
const FLAGS = new Map([
  ['true', 1],
  ['false', 0],
  ['on', 1],
  ['off', 0],
]);

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function flagOf(cell: string): number | undefined {
  return FLAGS.get(cell.toLowerCase());
}

export function isReading(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, () => true)) || flagOf(cell) !== undefined;
}

/** A heading without case, punctuation, or a unit in brackets. */
export function plainName(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[([][^([]*$/, '')
    .replace(/[^\p{L}\d]/gu, '');
}

/** Headings of the column that says when, best first. A shared counter aligns better than a clock. */
export const TIME_NAMES =
  'epoch round timestamp datetime time times timems timestampms timeutc ts date t step sample frame index'.split(
    ' ',
  );
/** Headings of the column that makes a table long. */
export const SENSOR_NAMES =
  'sensorid moteid nodeid deviceid entityid sensor mote node device id name'.split(' ');
