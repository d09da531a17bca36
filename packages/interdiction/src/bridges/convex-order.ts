import { indexBySite } from '../full/cover.js';

const MAX_STEPS = 3e8;

/** Splits ordered classes so that `set`, which overlaps an earlier set, can be consecutive in them. */
function refine(classes: number[][], placed: Set<number>, set: readonly number[]): void {
  const members = new Set(set);
  const isMember = (item: number): boolean => members.has(item);
  const split = (at: number, membersFirst: boolean): void => {
    const parts = [classes[at].filter(isMember), classes[at].filter((item) => !isMember(item))];
    classes.splice(
      at,
      1,
      ...(membersFirst ? parts : parts.reverse()).filter(({ length }) => length > 0),
    );
  };
  const [low, high] = [
    classes.findIndex((items) => items.some(isMember)),
    classes.findLastIndex((items) => items.some(isMember)),
  ];
  const fresh = set.filter((item) => !placed.has(item));
  for (const item of fresh) placed.add(item);
  if (fresh.length === 0) {
    split(high, true);
    split(low, false);
  } else if (high === classes.length - 1 && (low === high || classes[high].every(isMember))) {
    split(low, false);
    classes.push(fresh);
  } else {
    split(high, true);
    classes.unshift(fresh);
  }
}

/** For each group of sets that are joined by partial overlaps, the one order of its classes, up to reversal. */
function arrangeGroups(count: number, sets: readonly number[][]): number[][][] | undefined {
  const holders = indexBySite(count, sets);
  const isSeen = new Uint8Array(sets.length);
  const groups: number[][][] = [];
  let steps = 0;
  for (const first of sets.keys()) {
    if (isSeen[first]) continue;
    isSeen[first] = 1;
    const [classes, placed, queue] = [[sets[first]], new Set(sets[first]), [first]];
    for (const at of queue) {
      const shared = new Map<number, number>();
      for (const item of sets[at]) {
        steps += holders[item].length;
        for (const other of holders[item])
          if (!isSeen[other]) shared.set(other, (shared.get(other) ?? 0) + 1);
      }
      for (const [other, size] of shared) {
        if (size === sets[at].length || size === sets[other].length) continue;
        if ((steps += 2 * placed.size) > MAX_STEPS) return undefined;
        isSeen[other] = 1;
        queue.push(other);
        refine(classes, placed, sets[other]);
      }
      if (steps > MAX_STEPS) return undefined;
    }
    groups.push(classes);
  }
  return groups;
}

function makesConsecutive(order: readonly number[], sets: readonly number[][]): boolean {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return sets.every((set) => {
    const sorted = Int32Array.from(set, (item) => places[item]).sort();
    return sorted[set.length - 1] - sorted[0] < set.length;
  });
}

/**
 * An order of the items in which each set, none empty, is consecutive; undefined if there is none, or
 * the search passes its limit. A smaller group lies within one class of a larger (Fulkerson and Gross).
 */
export function findConvexOrder(count: number, sets: readonly number[][]): number[] | undefined {
  const items = [...Array(count).keys()];
  const distinct = [
    ...new Map(sets.map((set) => [set.toSorted((a, b) => a - b).join(), set])).values(),
  ];
  const groups = arrangeGroups(count, distinct)?.map((classes) => ({
    classes,
    size: classes.flat().length,
  }));
  if (!groups) return undefined;
  groups.sort((a, b) => b.size - a.size || a.classes.length - b.classes.length);
  const keys = items.map((): number[] => []);
  for (const [group, { classes }] of groups.entries()) {
    for (const [at, members] of classes.entries())
      for (const item of members) keys[item].push(group, at);
  }
  items.sort((a, b) => {
    const at = keys[a].findIndex((part, level) => part !== keys[b][level]);
    return at < 0 ? keys[a].length - keys[b].length : keys[a][at] - (keys[b][at] ?? -1);
  });
  return makesConsecutive(items, distinct) ? items : undefined;
}
