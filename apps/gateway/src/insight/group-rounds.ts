/** A round stays open while this many later ones fill, for readings that are slow to arrive. */
const GRACE_ROUNDS = 1;

/** By sensor: the sum and the count of its readings. */
type Tallies = [sum: number, count: number][];

export interface Round {
  readonly number: number;
  /** By sensor: the mean of its readings, or null. */
  readonly values: (number | null)[];
}

/** Sorts a group's readings into rounds. It is plain data, so that it can be stored. */
export interface GroupRounds {
  open: [number: number, tallies: Tallies][];
  newest: number;
  /** The sensors that have sent a late reading since the last timely one. */
  late: number[];
}

export const noRounds = (): GroupRounds => ({ open: [], newest: 0, late: [] });

/** Adds a reading, and returns the rounds that it closes, oldest first. One for a closed round is left out. */
export function addReading(
  rounds: GroupRounds,
  sensors: number,
  sensor: number,
  number: number,
  value: number,
): Round[] {
  const isLate = number < rounds.newest - GRACE_ROUNDS;
  rounds.late = isLate ? [...new Set([...rounds.late, sensor])] : [];
  // When most sensors are late and none on time, it is the clock that has gone back.
  if (isLate && 2 * rounds.late.length <= sensors) return [];
  rounds.newest = isLate ? number : Math.max(number, rounds.newest);
  const isOpen = ([each]: GroupRounds['open'][number]): boolean =>
    !isLate && each >= rounds.newest - GRACE_ROUNDS;
  const closed = rounds.open.filter((round) => !isOpen(round)).sort(([a], [b]) => a - b);
  rounds.open = rounds.open.filter(isOpen);
  let tallies = rounds.open.find(([each]) => each === number)?.[1];
  if (!tallies)
    rounds.open.push([number, (tallies = Array.from({ length: sensors }, () => [0, 0]))]);
  tallies[sensor] = [tallies[sensor][0] + value, tallies[sensor][1] + 1];
  return closed.map(([each, sums]) => ({
    number: each,
    values: sums.map(([sum, count]) => (count === 0 ? null : sum / count)),
  }));
}
