import { createNetwork } from '@motewise/radio';

/** Nodes "0", "1" and so on from west to east, all of them neighbors. */
export function clique(size: number) {
  const nodes = Array.from({ length: size }, (_, x) => ({ id: String(x), x, y: 0 }));
  return createNetwork({ nodes, rangeM: size });
}

/** The paper's Example 1: beams of 90° with the given delays, from west to east. */
export function scheduleWithDelays(...delays: number[]) {
  return {
    ...{ stepBound: 1000, failureProbability: 0, lowerBound: 16, optimal: false },
    antennas: delays.map((_, at) => ({
      id: String(at),
      beamWidthDeg: 90,
      sectors: 4,
      rotation: at,
    })),
    rotations: delays.map((delay) => ({ kind: 'delay', delay })),
  };
}
