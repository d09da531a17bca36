/** `broken` is a fault of the rig or of the run, which says nothing about the firmware. */
export type RunOutcome = 'passed' | 'failed' | 'broken';

/** How the process that runs the tests tells its outcome. */
export const EXIT_CODES: Readonly<Record<RunOutcome, number>> = { passed: 0, failed: 1, broken: 2 };

export interface TestJob {
  /** The folder of the tests. */
  readonly root: string;
  readonly junit?: string;
  readonly namePattern?: string;
  /** The rig file, if its boards run tests of their own. */
  readonly harnessFile?: string;
  readonly keep?: boolean;
}
