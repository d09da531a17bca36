/** Where the first two forms of the height meet. */
const FIRST_FORM_END = Math.sqrt((3 + Math.sqrt(13)) / 2);

/**
 * The paper's h(ρ), in ranges: within a strip this high, not conflicting is transitive from left
 * to right. `ratio` is the interference range over the range.
 */
export function stripHeight(ratio: number): number {
  if (ratio < FIRST_FORM_END) return Math.cos((Math.acos(ratio / 2) + Math.acos(0.5 / ratio)) / 2);
  const leg = Math.max(1, ratio - 1);
  return leg * Math.sin(Math.acos(leg / (2 * ratio)) - Math.asin(1 / ratio));
}

/** The paper's k(ρ): how many strips must lie between two that share colors. */
export function stripsBetween(ratio: number): number {
  // At a ratio of 1 the quotient is 4, but computes to just above it.
  return Math.ceil((ratio + 1) / stripHeight(ratio) - 1e-12);
}
