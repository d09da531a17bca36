import type { Budget, Random } from '@motewise/core';
import type { LinkIndex } from '@motewise/radio';
import type { Run } from './broadcast-run.js';

/** What some simulated broadcasts say of one choice of relays. */
export interface Trial {
  readonly coverage: number;
  readonly assuredCoverage: number;
  readonly transmissions: number;
  /** By node: the missed nodes that it would have reached, for each further transmission, had it always repeated. */
  readonly gains: Float64Array;
}

const STANDARD_ERRORS = 3;
/** A rare broadcast dies near its source, and only many runs show how rare. Far from the goal, few will do. */
const RUNS = { least: 10, usual: 50, toPass: 2000, most: 4000 };
/** A trial that falls short goes on until it has seen this many runs that missed a node. */
const LESSONS = 40;
const STEPS_PER_LINK = 20;

/** Runs broadcasts from random sources until it is clear whether they reach the share `delivery` of the nodes. */
export function tryRelays(
  { ids, offsets, to, pdr }: LinkIndex,
  run: (start: number, random: Random) => Run,
  delivery: number,
  random: Random,
  budget: Budget,
): Trial {
  const [saved, silent] = [0, 1].map(() => new Float64Array(ids.length));
  let [runs, lessons, missed, squares, transmissions] = [0, 0, 0, 0, 0];
  for (;;) {
    const { received, decided, sent } = run(random.int(ids.length), random);
    const share = 1 - received.size / ids.length;
    let steps = 0;
    for (const node of decided) {
      const degree = offsets[node + 1] - offsets[node];
      steps += sent.has(node) ? STEPS_PER_LINK * degree : share > 0 ? degree : 1;
      if (sent.has(node)) continue;
      silent[node]++;
      for (let link = offsets[node]; share > 0 && link < offsets[node + 1]; link++)
        if (!received.has(to[link])) saved[node] += pdr[link];
    }
    runs++;
    lessons += Number(share > 0);
    missed += share;
    squares += share ** 2;
    transmissions += sent.size;

    const coverage = 1 - missed / runs;
    const variance = Math.max(0, squares - missed ** 2 / runs) / Math.max(1, runs - 1);
    const margin = STANDARD_ERRORS * Math.sqrt(variance / runs);
    const isShort =
      runs >= RUNS.usual && lessons >= LESSONS && coverage + margin / STANDARD_ERRORS < delivery;
    const hasPassed = runs >= RUNS.toPass && coverage - margin >= delivery;
    const isSpent = !budget.spend(steps, 'trying relays') && runs >= RUNS.least;
    if (!isShort && !hasPassed && !isSpent && runs < RUNS.most) continue;
    // A trial that was cut short may not have met the rare broadcast that reaches no one.
    const unseen = runs < RUNS.toPass ? 1 / runs : 0;
    return {
      coverage,
      assuredCoverage: Math.max(0, coverage - margin - unseen),
      transmissions: transmissions / runs,
      gains: saved.map((count, node) => count / (silent[node] || 1)),
    };
  }
}
