import type { BoardCase, Harness } from './harness.js';

const RESULT = /([^\s:]*):(\d+):(.*?):(PASS|FAIL|IGNORE|INFO)\b:? ?(.*)/;
const TOTALS = /(\d+) Tests (\d+) Failures \d+ Ignored/;
/** The fixture extension, when verbose, names a case as it begins. Otherwise it prints a dot for each. */
const FIXTURE = { run: /Unity test run \d+ of/, start: /(IGNORE_)?(TEST\(\w+, ?\w+\))/ };
const FIXTURE_PASS = /(^|[\s)])PASS( \(\d+ ms\))?$/;
const OUTCOMES: Record<string, BoardCase['outcome']> = {
  PASS: 'passed',
  FAIL: 'failed',
  IGNORE: 'skipped',
};

/** ThrowTheSwitch's Unity, with or without its fixture extension. */
export class UnityHarness implements Harness {
  readonly cases: BoardCase[] = [];
  readonly namesStarts = false;
  hasEnded = false;
  problem?: string;
  private begun?: string;
  private isFixture = false;
  /** The cases that earlier totals have counted. */
  private counted = 0;

  current(unfinished: string): string | undefined {
    return FIXTURE.start.exec(unfinished)?.[2] ?? this.begun;
  }

  read(line: string): void {
    const [totals, result, start] = [TOTALS, RESULT, FIXTURE.start].map((each) => each.exec(line));
    if (FIXTURE.run.test(line)) [this.isFixture, this.hasEnded] = [true, false];
    if (start) this.begin(start[2]);
    if (result) this.readResult(result);
    else if (totals) this.checkTotals(Number(totals[1]), Number(totals[2]));
    else if (start?.[1]) this.add({ name: start[2], outcome: 'skipped' });
    else if (this.begun && FIXTURE_PASS.test(line))
      this.add({ name: this.begun, outcome: 'passed' });
  }

  private begin(name: string): void {
    [this.begun, this.hasEnded] = [name, false];
  }

  private readResult([, place, line, given, word, detail]: RegExpExecArray): void {
    const name = given || (this.begun ?? `line ${line}`);
    if (word === 'INFO') return this.begin(name);
    const file = place.replace(/^(\.+(?![./])|.*\))/, '');
    const message = word === 'PASS' ? undefined : `${file}:${line}: ${detail || word}`;
    const last = this.cases.at(-1);
    // A case that fails, and fails again in its tearDown, is counted once.
    if (word === 'FAIL' && last?.name === name && last.outcome === 'failed') {
      this.cases.pop();
      this.add({ ...last, message: `${last.message}\n${message}`.slice(0, 2000) });
    } else this.add({ name, outcome: OUTCOMES[word], message });
  }

  private add(result: BoardCase): void {
    this.cases.push(result);
    [this.begun, this.hasEnded] = [undefined, false];
  }

  private checkTotals(total: number, failures: number): void {
    const seen = this.cases.slice(this.counted);
    const failed = seen.filter(({ outcome }) => outcome === 'failed').length;
    if (this.isFixture && total > seen.length && failures === failed) {
      const name = `${total - seen.length} that Unity does not name without -v`;
      this.cases.push({ name, outcome: 'passed' });
    } else if (total !== seen.length || failures !== failed) {
      const printed = `printed ${seen.length} results with ${failed} failures`;
      this.problem ??= `counts ${total} cases with ${failures} failures, but ${printed}`;
    }
    [this.counted, this.hasEnded] = [this.cases.length, true];
  }
}
