import { moveOnBisector } from './rules/chain-rules.js';
import type { Run } from './run.js';
import { between, gap, lengthOf, times, type Vector } from './vector.js';

/** A round is the time in which a robot at full speed covers one range. */
const STEPS_PER_ROUND = 100;
/** A corner this close to the line, as a share of the range, has reached it. */
const ON_THE_LINE = 1e-7;

/**
 * Move-On-Bisector's rounds, in small steps of continuous time. Only the chain's corners steer: a relay
 * on the line between its neighbors stays there, and keeps its share of the way.
 */
export function bisectorRounds(run: Run): () => boolean {
  const { points, options } = run;
  const stepM = options.rangeM / STEPS_PER_ROUND;
  let corners = [...points.keys()];

  function footOf(at: number, among: readonly number[]): Vector {
    const { see } = run.frameOf(among[at]);
    return moveOnBisector(see(points[among[at - 1]]), see(points[among[at + 1]]));
  }

  function step(): void {
    const kept = [corners[0]];
    for (let at = 1; at < corners.length - 1; at++) {
      const offM = lengthOf(footOf(1, [kept[kept.length - 1], corners[at], corners[at + 1]]));
      if (offM > ON_THE_LINE * options.rangeM) kept.push(corners[at]);
    }
    corners = [...kept, corners[corners.length - 1]];
    const targets = corners.map((corner, at) => {
      if (at === 0 || at === corners.length - 1) return points[corner];
      const foot = footOf(at, corners);
      // Going at most halfway keeps two corners from overshooting each other, so no link grows.
      return run.frameOf(corner).place(times(foot, Math.min(0.5, stepM / lengthOf(foot))));
    });
    const wayM = [0];
    for (let robot = 1; robot < points.length; robot++)
      wayM.push(wayM[robot - 1] + gap(points[robot - 1], points[robot]));
    for (let at = 1; at < corners.length; at++) {
      const [first, last] = [corners[at - 1], corners[at]];
      for (let robot = first + 1; robot < last; robot++) {
        const share = (wayM[robot] - wayM[first]) / (wayM[last] - wayM[first]) || 0;
        run.move(robot, between(targets[at - 1], targets[at], share));
      }
      run.move(last, targets[at]);
    }
  }

  return () => {
    for (let count = 0; count < STEPS_PER_ROUND && (count === 0 || corners.length > 2); count++)
      step();
    return true;
  };
}
