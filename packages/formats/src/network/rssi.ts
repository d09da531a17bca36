import type { Source } from '../source.js';
import type { Column } from '../table/columns.js';
import type { Row, Table } from '../table/table.js';
import { LORA_ONLY_DBM } from './quality.js';

export const RSSI_DBM = { min: -200, max: 50 };

/** What drivers give in place of a reading: zero, and the ends of their integer types. */
const PLACEHOLDERS = new Set([
  0, 99, 127, 128, 255, 999, 9999, 32767, 65535, -200, -255, -999, -9999, -32768,
]);
/** LoRa receives at these levels, and other radios mean "none" by them. */
const LOWEST_BYTES = new Set([-127, -128]);

export function isRssiPlaceholder(
  source: Source,
  rssiDbm: number,
  mayBeLora: boolean,
  line?: number,
): boolean {
  if (!PLACEHOLDERS.has(rssiDbm) && (mayBeLora || !LOWEST_BYTES.has(rssiDbm))) return false;
  source.warn(`rssi ${rssiDbm}`, `an RSSI of ${rssiDbm} stands for no reading; left out`, line);
  return true;
}

/** Returns a function that reads an RSSI, unless the cell holds a placeholder. */
export function createRssiReader(
  table: Table,
): (row: Row, column: Column | undefined) => number | undefined {
  const [first] = table.candidates('rssi');
  const isFaint = (row: Row): boolean => {
    const rssiDbm = parseFloat(table.text(row, first));
    return rssiDbm < LORA_ONLY_DBM && !PLACEHOLDERS.has(rssiDbm) && !LOWEST_BYTES.has(rssiDbm);
  };
  const mayBeLora =
    table.has('sf', 'snr') ||
    table.source.options.snrFloorDb !== undefined ||
    table.sample.some(isFaint);
  return (row, column) => {
    const rssiDbm = table.number(row, column);
    if (rssiDbm === undefined || isRssiPlaceholder(table.source, rssiDbm, mayBeLora, row.line))
      return undefined;
    return rssiDbm >= RSSI_DBM.min && rssiDbm <= RSSI_DBM.max
      ? rssiDbm
      : table.number(row, column, RSSI_DBM);
  };
}
