import type { DrawableCell, DrawablePlan } from './drawable-plan.js';

/** More show nothing more, and take long to draw. */
const MAX_CELLS = 200_000;

/** A plan whose cells recur, written out slot by slot over its longest period; and a title for that. */
export function unrolled(plan: DrawablePlan): [DrawablePlan, string] {
  const control = (plan.controlCells ?? []).map(({ kind, from, ...cell }) => ({
    ...cell,
    from: from ?? 'any',
    to: `(${kind})`,
  }));
  const recurring = [...plan.cells, ...control]
    .map(({ count = 1, periodSlots = plan.frameSlots, ...cell }) => ({ cell, count, periodSlots }))
    .filter(({ cell, count, periodSlots }) => cell.slot >= 0 && count > 0 && count <= periodSlots);
  const longest = recurring.reduce((most, { periodSlots }) => Math.max(most, periodSlots), 1);
  const perSlot = recurring.reduce((sum, { count, periodSlots }) => sum + count / periodSlots, 0);
  const frameSlots = Math.min(longest, Math.ceil(MAX_CELLS / perSlot));
  const cells: DrawableCell[] = [];
  for (const { cell, count, periodSlots } of recurring) {
    // A run of slots may wrap around the end of its period.
    for (let first = cell.slot - periodSlots; first < frameSlots; first += periodSlots) {
      const end = Math.min(first + count, frameSlots);
      for (let slot = Math.max(0, first); slot < end; slot++) cells.push({ ...cell, slot });
    }
  }
  const span =
    frameSlots < longest
      ? `the first ${frameSlots} slots of ${longest}`
      : `the longest period, ${longest} slots`;
  return [{ ...plan, frameSlots, cells }, `Schedule: ${cells.length} cells in ${span}`];
}
