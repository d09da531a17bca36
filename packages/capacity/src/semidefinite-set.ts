import { createRandom, InputError, requireNumber, type SearchOptions } from '@motewise/core';
import {
  solveSemidefinite,
  type MatrixRow,
  type MatrixTerm,
  type SemidefiniteProgram,
} from '@motewise/solver';
import { BEARABLE, type Affectance } from './affectance.js';
import { readOptions, readProblem } from './input.js';
import { prepare, toFeasibleSet } from './instance.js';
import type { CapacityProblem, FeasibleSet } from './problem.js';

export interface SemidefiniteSetOptions extends SearchOptions {
  /** `threshold`, the default, keeps shares above 0.51. `sample` is the paper's Algorithm 1. */
  readonly rounding?: 'threshold' | 'sample';
}

export interface SemidefiniteSet extends FeasibleSet {
  /** How far the relaxation selects each link, from 0 to 1. */
  readonly shares: number[];
  readonly converged: boolean;
}

const MAX_LINKS = 250;
const DEFAULT_ITERATIONS = 3000;
const THRESHOLD = 0.51;

/** The paper's equations 2 to 6. The last row of the matrix is its vector s. */
function relaxation({ size, values }: Affectance): SemidefiniteProgram {
  const links = [...Array(size).keys()];
  const share = (link: number, sign = 1): MatrixTerm => [size, link, sign];
  const rows: MatrixRow[] = [...links, size].map((at) => ({
    terms: [[at, at, 1]],
    lower: 1,
    upper: 1,
  }));
  for (const link of links) {
    const borne = links.map((source): MatrixTerm => [link, source, -values[source * size + link]]);
    rows.push({ terms: [share(link), ...borne], lower: 0 }, { terms: [share(link)], lower: 0 });
    for (let other = 0; other < link; other++) {
      const both: MatrixTerm = [link, other, 1];
      rows.push(
        { terms: [both], lower: 0 },
        { terms: [both, share(link, -1), share(other, -1)], lower: -1 },
      );
    }
  }
  return { size: size + 1, maxTrace: size + 1, objective: links.map((link) => share(link)), rows };
}

/**
 * Halldórsson and Mitra's relaxation, for any gains and powers. Where the optimum holds (1 + ε)/2 of
 * the links, sampling keeps ε/8 of them in expectation.
 */
export function semidefiniteFeasibleSet(
  problem: CapacityProblem,
  options: SemidefiniteSetOptions = {},
): SemidefiniteSet {
  problem = readProblem(problem);
  options = readOptions(options);
  const { rounding = 'threshold', effort = 1, timeLimitMs, onProgress } = options;
  if (rounding !== 'threshold' && rounding !== 'sample') {
    throw new InputError('must be "threshold" or "sample"', { item: 'rounding' });
  }
  if (problem.links.length > MAX_LINKS) {
    throw new InputError(
      `the semidefinite relaxation takes at most ${MAX_LINKS} links; found ${problem.links.length}`,
    );
  }
  const random = createRandom(options.seed);
  const instance = prepare(problem);
  const { size, values } = instance.matrix;
  const iterations = Math.ceil(DEFAULT_ITERATIONS * requireNumber(effort, 'effort', { min: 0 }));
  const startMs = Date.now();
  const { matrix, bound, converged } = solveSemidefinite(relaxation(instance.matrix), {
    tolerance: 1e-3,
    timeLimitMs,
    signal: options.signal,
    iterationLimit: timeLimitMs === undefined ? iterations : Number.MAX_SAFE_INTEGER,
    onProgress: (done) => {
      const fraction = timeLimitMs ? Math.min(1, (Date.now() - startMs) / timeLimitMs) : done;
      onProgress?.({ stage: 'relaxation', fraction });
    },
  });
  const shareOf = (link: number): number =>
    Math.min(1, Math.max(0, matrix[size * (size + 1) + link]));
  const picked = [...instance.usable.keys()].filter((link) =>
    rounding === 'threshold'
      ? shareOf(link) > THRESHOLD
      : random.float() < (shareOf(link) - 0.5) / 2,
  );
  const received = picked.filter(
    (link) => picked.reduce((sum, source) => sum + values[source * size + link], 0) <= BEARABLE,
  );
  const shares = problem.links.map(() => 0);
  instance.usable.forEach((place, link) => (shares[place] = shareOf(link)));
  return { ...toFeasibleSet(instance, received, bound), shares, converged };
}
