import { quote } from '@motewise/core';
import type { Recurring, SleepingPlanFile } from '../../sleeping/plan.js';
import { cellName } from '../fault.js';
import type { Survey } from '../survey.js';
import { controlName } from './structure.js';

/** Exactly 6 dB passes, however the logarithms round. */
const REQUIRED_DB = 6 - 1e-9;

/** A cell of any kind but a shared one. */
interface Use extends Recurring {
  readonly name: () => string;
  readonly channelOffset: number;
  readonly from: string;
  readonly listeners: readonly string[];
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Whether some slot ever belongs to both: their slots' difference can be a multiple of the periods' gcd. */
function everMeet(one: Recurring, other: Recurring): boolean {
  const step = gcd(one.periodSlots, other.periodSlots);
  const [least, most] = [
    one.slot - (other.slot + other.count - 1),
    one.slot + one.count - 1 - other.slot,
  ];
  return Math.ceil(least / step) <= Math.floor(most / step);
}

function groupBy<Item>(
  items: readonly Item[],
  keys: (item: Item) => readonly (string | null)[],
): Map<string | null, Item[]> {
  const groups = new Map<string | null, Item[]>();
  for (const item of items)
    for (const key of keys(item))
      groups
        .set(key, groups.get(key) ?? [])
        .get(key)
        ?.push(item);
  return groups;
}

function usesOf({ nodes, cells, controlCells }: SleepingPlanFile): Use[] {
  const children = groupBy(nodes, ({ parent }) => [parent]);
  const down = groupBy(controlCells, ({ kind, from }) => (kind === 'down' ? [from] : []));
  const control = controlCells.flatMap((cell): Use[] => {
    const { kind, from } = cell;
    if (from === null || (kind === 'beacon' && down.has(from))) return [];
    const listeners = kind === 'down' ? (children.get(from) ?? []).map(({ id }) => id) : [];
    return [{ ...cell, from, listeners, name: () => controlName(cell) }];
  });
  return [
    ...cells.map((cell) => ({ ...cell, listeners: [cell.to], name: () => cellName(cell) })),
    ...control,
  ];
}

/** Rule 2: no node is ever in two cells at once, and the shared slots hold no other. */
export function* overlapFaults(plan: SleepingPlanFile): Iterable<string> {
  const uses = usesOf(plan);
  for (const shared of plan.controlCells.filter(({ kind }) => kind === 'shared'))
    for (const use of uses) if (everMeet(use, shared)) yield `${use.name()} falls on a shared slot`;
  for (const [id, own] of groupBy(uses, ({ from, listeners }) => [from, ...listeners])) {
    for (let at = 0; at < own.length; at++) {
      for (let before = 0; before < at; before++)
        if (everMeet(own[at], own[before]))
          yield `node ${quote(id as string)} is in both ${own[before].name()} and ${own[at].name()}`;
    }
  }
}

/** Rule 3: as in format 1, against all the senders that ever share a slot and an offset with the cell. */
export function* sleepingInterferenceFaults(
  plan: SleepingPlanFile,
  survey: Survey,
): Iterable<string> {
  const uses = usesOf(plan);
  const sent = groupBy(uses, ({ from }) => [from]);
  for (const use of uses) {
    const disturbs = (other: Use): boolean =>
      other.channelOffset === use.channelOffset && everMeet(use, other);
    for (const listener of use.listeners) {
      const { hears } = survey.of(listener);
      const others = [...hears.keys()].filter(
        (id) => id !== use.from && sent.get(id)?.some(disturbs),
      );
      if (others.length === 0) continue;
      const arrivingMw = (id: string): number => 10 ** ((hears.get(id)?.rssiDbm ?? NaN) / 10);
      const marginDb =
        10 * Math.log10(arrivingMw(use.from) / others.reduce((sum, id) => sum + arrivingMw(id), 0));
      if (!(marginDb >= REQUIRED_DB))
        yield `in ${use.name()}, node ${quote(listener)} also hears ${quote(others[0])}, and not surely 6 dB weaker`;
    }
  }
}
