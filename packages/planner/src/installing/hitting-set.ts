import type { Budget } from '@motewise/core';
import { DisjointSets } from '@motewise/graph';

type Sets = readonly (readonly number[])[];

export interface HittingSet {
  /** At least one member of each set. */
  readonly members: number[];
  readonly lowerBound: number;
}

function setsByMember(sets: Sets): Map<number, number[]> {
  const found = new Map<number, number[]>();
  sets.forEach((set, at) => {
    for (const member of set) if (!found.get(member)?.push(at)) found.set(member, [at]);
  });
  return found;
}

/** Drops each member that is in no set beyond those of another. Puts small sets, and members of many, first. */
function reduced(sets: Sets, budget: Budget): Sets {
  const kept: { member: number; mask: bigint }[] = [];
  const result = sets.map((): number[] => []);
  for (const [member, own] of [...setsByMember(sets)].sort((a, b) => b[1].length - a[1].length)) {
    const mask = own.reduce((bits, at) => bits | (1n << BigInt(at)), 0n);
    budget.spend(5 * (kept.length + own.length));
    if (kept.some((other) => (other.mask & mask) === mask)) continue;
    kept.push({ member, mask });
    for (const at of own) result[at].push(member);
  }
  return result.sort((a, b) => a.length - b.length);
}

/** Sets that share no member need one each. */
function countDisjoint(sets: Sets): number {
  const used = new Set<number>();
  return sets.filter((set) => {
    if (set.some((member) => used.has(member))) return false;
    for (const member of set) used.add(member);
    return true;
  }).length;
}

const missedBy = (sets: Sets, member: number): Sets => sets.filter((set) => !set.includes(member));

function greedy(sets: Sets): number[] {
  const members: number[] = [];
  for (let open = sets; open.length > 0; open = missedBy(open, members[members.length - 1]))
    members.push([...setsByMember(open)].reduce((a, b) => (b[1].length > a[1].length ? b : a))[0]);
  return members;
}

/** Branch and bound. Undefined if `most` members are too few, or the budget ends. */
function within(sets: Sets, most: number, budget: Budget): number[] | undefined {
  if (sets.length === 0) return [];
  const size = sets.reduce((sum, set) => sum + set.length, 0);
  if (!budget.spend(10 * size) || countDisjoint(sets) > most) return undefined;
  let open = sets;
  for (const member of sets[0]) {
    const rest = missedBy(open, member).toSorted((a, b) => a.length - b.length);
    const found = within(rest, most - 1, budget);
    if (found) return [member, ...found];
    open = open.map((set) => set.filter((other) => other !== member));
  }
  return undefined;
}

function solvePart(sets: Sets, budget: Budget): HittingSet {
  const members = greedy(sets);
  let lowerBound = countDisjoint(sets);
  for (; lowerBound < members.length; lowerBound++) {
    const found = within(sets, lowerBound, budget);
    if (found) return { members: found, lowerBound };
    if (!budget.spend(0)) break;
  }
  return { members, lowerBound };
}

/** The fewest members that meet all of the sets, none of which is empty; or the fewest found within the budget. */
export function hittingSet(given: Sets, budget: Budget): HittingSet {
  const sets = reduced(given, budget);
  const parts = new DisjointSets(sets.length);
  for (const own of setsByMember(sets).values()) for (const at of own) parts.join(own[0], at);
  const solved = [...parts.members().values()].map((part) =>
    solvePart(
      part.map((at) => sets[at]),
      budget,
    ),
  );
  return {
    members: solved.flatMap(({ members }) => members),
    lowerBound: solved.reduce((sum, { lowerBound }) => sum + lowerBound, 0),
  };
}
