import { hop } from './rules/chain-rules.js';
import type { Run } from './run.js';

const ROUNDS_BETWEEN_RUNS = 3;

/** Hopper's rounds. Runs pass from the explorer to the base, and relays leave `chain` on the way. */
export function hopperRounds(run: Run, chain: number[]): () => boolean {
  /** The places in the chain that runs have reached, nearest the explorer first. */
  let runs: number[] = [];
  return () => {
    if (run.rounds % ROUNDS_BETWEEN_RUNS === 0) runs.unshift(chain.length - 2);
    const going: number[] = [];
    for (const at of runs.filter((place) => place > 0)) {
      const { see, place } = run.frameOf(chain[at]);
      const step = hop(
        see(run.points[chain[at - 1]]),
        see(run.points[chain[at + 1]]),
        run.options.rangeM,
      );
      if (step.kind === 'leave') {
        chain.splice(at, 1);
        going.forEach((_, earlier) => going[earlier]--);
      } else run.move(chain[at], place(step.to));
      if (step.kind === 'hop') going.push(at - 1);
    }
    runs = going;
    return true;
  };
}
