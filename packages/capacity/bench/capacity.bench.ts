import {
  checkCapacity,
  firstFitSchedule,
  greedyFeasibleSet,
  largestFeasibleSet,
  semidefiniteFeasibleSet,
  shortestSchedule,
  type CapacityProblem,
} from '@motewise/capacity';
import { fastestOf, report } from '@motewise/test-support/bench';
import { copiedLinks, plantedLinks, scatter } from '../src/links.fixture.js';

function relax(name: string, problem: CapacityProblem): void {
  const { result, ms } = fastestOf(1, () => semidefiniteFeasibleSet(problem));
  const sampled = semidefiniteFeasibleSet(problem, { rounding: 'sample' });
  const best = largestFeasibleSet(problem);
  const faults = [result, sampled, best].flatMap((found) => checkCapacity(problem, found).faults);
  console.log(
    `  ${name}: default ${best.chosen.length} (bound ${best.upperBound}), threshold ${result.chosen.length}, sample ${sampled.chosen.length}, relaxation's bound ${result.upperBound}${result.converged ? '' : ', not converged'}`,
  );
  report(`${name}: relaxation`, ms / 1000, 's', { atMost: 20 });
  report(`${name}: faults`, faults.length, '', { atMost: 0 });
}

for (const power of ['uniform', 'mean'] as const) {
  for (const planted of [21, 26, 31, 36, 41])
    relax(`${planted} of 61 planted, ${power}`, plantedLinks(planted, power, planted));
}
for (const sizes of [
  [21, 20, 20],
  [31, 30],
  [41, 20],
])
  relax(`copies ${sizes.join(' + ')}`, copiedLinks(sizes, 1));

for (const count of [100, 1000, 5000]) {
  const problem = scatter(count, 30 * Math.sqrt(count), 1);
  const set = fastestOf(1, () => largestFeasibleSet(problem));
  const schedule = fastestOf(1, () => shortestSchedule(problem));
  const [greedy, firstFit] = [
    greedyFeasibleSet(problem).chosen.length,
    firstFitSchedule(problem).slots.length,
  ];
  const { chosen, upperBound } = set.result;
  const { slots, lowerBound } = schedule.result;
  console.log(
    `  ${count} links: set ${chosen.length} (greedy ${greedy}, bound ${upperBound}) in ${(set.ms / 1000).toFixed(1)} s`,
  );
  console.log(
    `  ${count} links: ${slots.length} slots (first fit ${firstFit}, bound ${lowerBound}) in ${(schedule.ms / 1000).toFixed(1)} s`,
  );
  report(`${count} links: set over greedy`, chosen.length / greedy, '×', { atLeast: 1 });
  const faults = [set, schedule].flatMap(({ result }) => checkCapacity(problem, result).faults);
  report(`${count} links: faults`, faults.length, '', { atMost: 0 });
}
