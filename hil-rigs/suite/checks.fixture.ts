import { expect } from '@motewise/hil/vitest';

const keyOf = (node, { boot, sequence }) => `${node}/${boot}/${sequence}`;

export const stored = (rig) => rig.gateway.readings({ after: 0, limit: 100_000 });

/** Drains the rig, and holds the gateway's store against what the boards say they took. */
export async function expectEachReadingOnce(rig, isExpected = () => true) {
  await rig.drain();
  const taken = rig.taken.filter(isExpected);
  expect(taken.length).toBeGreaterThan(0);
  expect(
    (await stored(rig))
      .filter(isExpected)
      .map((each) => keyOf(each.node, each))
      .sort(),
  ).toEqual(taken.map((each) => keyOf(each.node, each)).sort());
}

export function dataSince(rig, slot) {
  return rig.frames.filter((record) => record.slot >= slot && record.frame.kind === 'data');
}

/** Every data frame since a slot, by default the plan's start, went in one of its cells. */
export function expectOnlyPlannedCells(rig, plan, since = plan.startSlot) {
  const name = ({ from, to, channelOffset }, slot) =>
    `${from} > ${to}, slot ${slot}, offset ${channelOffset}`;
  const cells = new Set(plan.cells.map((cell) => name(cell, cell.slot)));
  const used = dataSince(rig, since).map((record) =>
    name(record, (record.slot - plan.startSlot) % plan.periodSlots),
  );
  expect(used.length).toBeGreaterThan(0);
  expect(used.filter((cell) => !cells.has(cell))).toEqual([]);
}

export const parentOf = (plan, id) => plan.nodes.find((node) => node.id === id).parent;

/** A mesh takes some 50 frames to heal, and a board's queue holds 48 readings. */
export async function slowReadingsInMesh(rig) {
  if (rig.isMesh) await rig.complete(rig.gateway.setSamplePeriod(60));
}
