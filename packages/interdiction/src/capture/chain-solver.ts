/** Solves one evader's chain for any placement. */
export interface ChainSolver {
  /** About how many operations `solve` takes. */
  readonly steps: number;
  /**
   * Returns the probability of capture, and adds to each site of `gains` the probability that a
   * sensor there would add, times `weight`. With `onlyExit`, gains count only routes that end there.
   */
  solve(watched: Uint8Array, gains: Float64Array, weight: number, onlyExit?: number): number;
}
