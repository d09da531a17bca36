import { isNumber, splitUnit } from '../table/numbers.js';

const FLAGS = new Map([
  ['true', 1],
  ['false', 0],
  ['on', 1],
  ['off', 0],
]);

export function flagOf(cell: string): number | undefined {
  return FLAGS.get(cell.toLowerCase());
}

export function isReading(cell: string): boolean {
  return isNumber(cell) || flagOf(cell) !== undefined || splitUnit(cell) !== undefined;
}

/** Whether a cell is of the kind that a row of units has. */
export function isUnit(cell: string): boolean {
  return /^(?:|-+|[([].*[)\]]|(?:°|deg ?|º)[CFK]?|[℃℉]|%.{0,3}|UTC|[hkm]?Pa|m?bar|pp[mb]|lux|lx|dBm?|m[VAW]|m\/s|[uµ]g\/m[3³]|ms|sec|min)$/.test(
    cell,
  );
}
