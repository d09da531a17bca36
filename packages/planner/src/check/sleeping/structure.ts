import { quote } from '@motewise/core';
import { CHANNEL_COUNT } from '@motewise/radio';
import type { Demand } from '../../sleeping/demands.js';
import type { ControlCell, Recurring, SleepingPlanFile } from '../../sleeping/plan.js';
import { cellName } from '../fault.js';
import { structureFaults } from '../structure.js';
import type { Survey } from '../survey.js';

/** Two clocks that are 40 ppm off, each its own way, use up the 1.1 ms of a slot's guard time in this long. */
const MAX_SYNC_MS = 13_750;

export function controlName({ kind, from, slot }: ControlCell): string {
  return `the ${kind} cell${from === null ? '' : ` of ${quote(from)}`} in slot ${slot}`;
}

function fits({ slot, count, periodSlots }: Recurring): boolean {
  return (
    [slot, count, periodSlots].every(Number.isInteger) &&
    slot >= 0 &&
    count > 0 &&
    slot + count <= periodSlots
  );
}

/** Rule 0: as in format 1, and each cell lies within its period, which is that of its track. */
export function* sleepingStructureFaults(plan: SleepingPlanFile, survey: Survey): Iterable<string> {
  const cells = plan.cells.map((cell) => ({ ...cell, slot: 0 }));
  yield* structureFaults({ ...plan, beaconSlots: undefined, cells }, survey);
  const periods = new Map<number, number>();
  const agrees = (track: number, periodSlots: number): boolean => {
    if (!periods.has(track)) periods.set(track, periodSlots);
    return periods.get(track) === periodSlots;
  };
  for (const cell of plan.cells) {
    if (!fits(cell)) yield `${cellName(cell)} is outside its period`;
    else if (!agrees(cell.track, cell.periodSlots))
      yield `${cellName(cell)} has another period than its track`;
  }
  for (const { id, parent, track, periodSlots, sampleSlot } of plan.nodes) {
    if (parent === null) continue;
    if (!fits({ slot: sampleSlot, count: 1, periodSlots }))
      yield `node ${quote(id)} takes its reading outside its period`;
    else if (!agrees(track, periodSlots))
      yield `node ${quote(id)} has another period than its track`;
  }
  const listed = new Set(plan.nodes.map(({ id }) => id));
  for (const cell of plan.controlCells) {
    const { kind, from, channelOffset } = cell;
    if (!fits(cell)) yield `${controlName(cell)} is outside its period`;
    if (!(channelOffset >= 0 && channelOffset < CHANNEL_COUNT))
      yield `${controlName(cell)} has no such offset`;
    if (kind === 'shared' ? from !== null : !listed.has(from as string))
      yield `${controlName(cell)} has the wrong sender`;
  }
}

/** Rule 9: each node reads as often as it should, can be reached, and can keep its clock in step. */
export function* serviceFaults(
  plan: SleepingPlanFile,
  demands: ReadonlyMap<string, Demand>,
): Iterable<string> {
  const { slotMs, frameSlots, controlCells } = plan;
  const cellsOf = (kind: string): Map<string | null, ControlCell> =>
    new Map(controlCells.filter((cell) => cell.kind === kind).map((cell) => [cell.from, cell]));
  const [shared, down, beacons] = ['shared', 'down', 'beacon'].map(cellsOf);
  if (shared.get(null)?.periodSlots !== frameSlots)
    yield 'there is no shared slot in each slotframe, so no node can join';
  for (const id of new Set(plan.nodes.flatMap(({ parent }) => parent ?? []))) {
    const [cell, beacon] = [down.get(id), beacons.get(id)];
    if (cell?.periodSlots !== frameSlots)
      yield `node ${quote(id)} has children, and no cell down in each slotframe`;
    else if (
      !beacon ||
      beacon.slot % frameSlots !== cell.slot ||
      beacon.periodSlots % frameSlots !== 0
    )
      yield `node ${quote(id)} sends no beacon in its cell down, where its children listen`;
    else if (beacon.periodSlots * slotMs > MAX_SYNC_MS)
      yield `node ${quote(id)} beacons every ${(beacon.periodSlots * slotMs) / 1000} s; clocks at ±40 ppm need one every ${MAX_SYNC_MS / 1000} s`;
  }
  for (const { id, parent, periodSlots, endDevice } of plan.nodes) {
    const { periodMs = Infinity } = demands.get(id) ?? {};
    if (parent !== null && periodSlots * slotMs > periodMs + 1e-6)
      yield `node ${quote(id)} reads every ${(periodSlots * slotMs) / 1000} s, and should every ${periodMs / 1000} s`;
    if (endDevice && down.has(id)) yield `node ${quote(id)} is an end device, and has a cell down`;
    if (!endDevice && !beacons.has(id)) yield `node ${quote(id)} can relay, and sends no beacons`;
  }
}
