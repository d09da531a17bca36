/** One test case that ran on a board. */
export interface BoardCase {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  readonly message?: string;
}

/** Reads the lines that a test framework prints. */
export interface Harness {
  read(line: string): void;
  readonly cases: readonly BoardCase[];
  /** The case that has begun and has no result. `unfinished` is a last line without its end. */
  current(unfinished: string): string | undefined;
  /** It prints each case's name before the case runs. */
  readonly namesStarts: boolean;
  /** The end line has come, and no case has begun since. */
  readonly hasEnded: boolean;
  /** What is wrong that no case tells, such as totals that do not add up. */
  readonly problem?: string;
}
