/**
 * The margin of a link with room to spare, as a multiple of the usual one:
 * `leaf + shared × (√packets − 1)`. It is cheapest on the links that many packets share.
 */
interface MarginStep {
  readonly leaf: number;
  readonly shared: number;
}

/** For finding a frame, leanest first. The delays along a route add up, so deep trees need more. */
export const SPARE_MARGINS: readonly MarginStep[] = [
  { leaf: 1.3, shared: 0.3 },
  { leaf: 1.7, shared: 0.8 },
  { leaf: 2.2, shared: 2 },
  { leaf: 2.8, shared: 5 },
  { leaf: 3.5, shared: 12 },
];

/** For a frame that is found. A leaf has two frames' tries, so little more than half may do. */
export const THIN_MARGINS: readonly MarginStep[] = [
  { leaf: 0.55, shared: 0.2 },
  { leaf: 0.7, shared: 0.3 },
  { leaf: 0.85, shared: 0.5 },
  { leaf: 1, shared: 0.8 },
  { leaf: 1.2, shared: 2 },
];

export function marginFor(
  { leaf, shared }: MarginStep,
  usual: number,
): (packets: number) => number {
  return (packets) => usual * (leaf + shared * (Math.sqrt(packets) - 1));
}
