import type { BoardCase, Harness } from './harness.js';

const SUITE = /Running (?:TESTSUITE|test suite) (\S+)/;
const START = /(?:START|starting test) - (\S+)/;
/** The summary at the end repeats each result, with the name in brackets. */
const RESULT = /(PASS|FAIL|SKIP) - (?!\[)(\S+)/;
const END = /PROJECT EXECUTION (SUCCESSFUL|FAILED)/;
const KEPT_LINES = 20;
const OUTCOMES: Record<string, BoardCase['outcome']> = {
  PASS: 'passed',
  FAIL: 'failed',
  SKIP: 'skipped',
};

/** Zephyr's ztest. */
export class ZtestHarness implements Harness {
  readonly cases: BoardCase[] = [];
  readonly namesStarts = true;
  hasEnded = false;
  problem?: string;
  private prefix = '';
  private begun?: string;
  private printed: string[] = [];

  current(): string | undefined {
    return this.begun;
  }

  read(line: string): void {
    const [suite, start, result, end] = [SUITE, START, RESULT, END].map((each) => each.exec(line));
    if ((suite ?? start ?? end) && this.begun)
      this.add(this.begun, 'failed', 'began, and has no result: the board crashed or restarted');
    if (suite) [this.prefix, this.hasEnded] = [`${suite[1]}.`, false];
    else if (start) [this.begun, this.printed, this.hasEnded] = [this.prefix + start[1], [], false];
    else if (result) this.add(this.prefix + result[2], OUTCOMES[result[1]]);
    else if (end) this.end(end[1]);
    else if (line.trim()) this.printed = [...this.printed.slice(1 - KEPT_LINES), line.trim()];
  }

  private add(name: string, outcome: BoardCase['outcome'], cause?: string): void {
    const message = [...(cause ? [cause] : []), ...this.printed].join('\n');
    this.cases.push({ name, outcome, message: (outcome !== 'passed' && message) || undefined });
    [this.begun, this.printed] = [undefined, []];
  }

  private end(verdict: string): void {
    this.hasEnded = true;
    if (verdict === 'FAILED' && !this.cases.some(({ outcome }) => outcome === 'failed'))
      this.problem = 'printed PROJECT EXECUTION FAILED';
  }
}
