import { quote } from '@motewise/core';
import type { Cell, PlanFile } from '../plan.js';
import { cellName } from './fault.js';
import type { Survey } from './survey.js';

/** Exactly 6 dB passes, however the logarithms round. */
const REQUIRED_DB = 6 - 1e-9;

function cellsBySlot(plan: PlanFile): Iterable<Cell[]> {
  const slots = new Map<number, Cell[]>();
  for (const cell of plan.cells) {
    const cells = slots.get(cell.slot);
    if (cells) cells.push(cell);
    else slots.set(cell.slot, [cell]);
  }
  return slots.values();
}

/** Rule 2: no node is in two cells of one slot. */
export function* halfDuplexFaults(plan: PlanFile): Iterable<string> {
  for (const cells of cellsBySlot(plan)) {
    const busy = new Set<string>();
    for (const { slot, from, to } of cells) {
      for (const id of [from, to]) {
        if (busy.has(id)) yield `node ${quote(id)} is in two cells of slot ${slot}`;
        busy.add(id);
      }
    }
  }
}

/** Rule 3: each signal is 6 dB above the others heard, or is heard alone if an RSSI is unknown. */
export function* interferenceFaults(plan: PlanFile, survey: Survey): Iterable<string> {
  const powerDbm = new Map(plan.nodes.map(({ id, txPowerDbm }) => [id, txPowerDbm]));
  const arrivingMw = (from: string, to: string): number =>
    10 ** (((survey.of(to).hears.get(from)?.rssiDbm ?? NaN) + (powerDbm.get(from) ?? 0)) / 10);

  for (const cells of cellsBySlot(plan)) {
    const onAir = new Map(cells.map(({ channelOffset }) => [channelOffset, new Set<string>()]));
    for (const { channelOffset, from } of cells) onAir.get(channelOffset)?.add(from);

    for (const cell of cells) {
      const senders = onAir.get(cell.channelOffset) ?? new Set();
      const { hears } = survey.of(cell.to);
      const others = [...(senders.size < hears.size ? senders : hears.keys())].filter(
        (id) => id !== cell.from && senders.has(id) && hears.has(id),
      );
      if (others.length === 0 || !hears.has(cell.from)) continue;
      const othersMw = others.reduce((sum, id) => sum + arrivingMw(id, cell.to), 0);
      const marginDb = 10 * Math.log10(arrivingMw(cell.from, cell.to) / othersMw);
      if (marginDb >= REQUIRED_DB) continue;
      const heard = quote(others[0]) + (others.length > 1 ? ` and ${others.length - 1} more` : '');
      yield Number.isNaN(marginDb)
        ? `${cellName(cell)}: the receiver also hears ${heard}, and an RSSI is unknown`
        : `${cellName(cell)} is ${marginDb.toFixed(2)} dB above ${heard}; it needs 6`;
    }
  }
}
