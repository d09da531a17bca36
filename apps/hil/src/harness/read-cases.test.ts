import { describe, expect, it } from 'vitest';
import { Console } from '../console/console.js';
import { readCases } from './read-cases.js';

async function casesOf(kind, text, ending) {
  const console = new Console({ name: 'board', write() {}, onLine() {} });
  console.receive(Buffer.from(text.replaceAll('\n', '\r\n')));
  console.ending = ending;
  return (await readCases(console, kind, 200)).map(({ name, outcome, message }) =>
    [name, outcome, message?.split('\n  | ')[0]].filter(Boolean),
  );
}
const broken = (message) => ['runs to its end', 'failed', expect.stringMatching(message)];

describe('unity', () => {
  const totals = (...counts) => `\n-------\n${counts[0]} Tests ${counts[1]} Failures 0 Ignored \n`;
  const [one, two] = ['t.c:3:test_one:PASS\n', 't.c:9:test_two:PASS\n'];

  it('reads each kind of result, through colors and noise', async () => {
    const text = `\x00boot ../t.c:3:test_a:\x1b[42mPASS\x1b[00m (2 ms)
../t.c:7:test_b:INFO: was:PASS
../t.c:8:test_b:FAIL: Expected 1 Was 2
../t.c:2:test_b:FAIL: in tearDown
../t.c:9:test_c(1, "x"):IGNORE: later${totals(3, 1)}`;
    expect(await casesOf('unity', text)).toEqual([
      ['test_a', 'passed'],
      ['test_b', 'failed', '../t.c:8: Expected 1 Was 2\n../t.c:2: in tearDown'],
      ['test_c(1, "x")', 'skipped', '../t.c:9: later'],
    ]);
  });

  it('reads the fixture extension, verbose or not', async () => {
    const failure = 'g.c:5:TEST(g, b):FAIL: no\n';
    const run = 'Unity test run 1 of 1\n';
    const verbose = `${run}TEST(g, a)hi\n PASS\nTEST(g, b)${failure}IGNORE_TEST(g, c)${totals(3, 1)}`;
    const failed = ['TEST(g, b)', 'failed', 'g.c:5: no'];
    expect(await casesOf('unity', verbose)).toEqual([
      ['TEST(g, a)', 'passed'],
      failed,
      ['TEST(g, c)', 'skipped'],
    ]);
    expect(await casesOf('unity', `${run}...${failure}${totals(3, 1)}`)).toEqual([
      failed,
      ['2 that Unity does not name without -v', 'passed'],
    ]);
  });

  it.each([
    ['a hang', one + two, undefined, /no end line.*last case to finish was test_two/],
    ['a hang in a fixture', `${one}TEST(g, b)`, undefined, /last case begun is TEST\(g, b\)/],
    ['a fault', `${one}HardFault\n`, undefined, /crashed.*test_one/],
    ['a loop of restarts', one + two + one + two + one, undefined, /restarted.*was test_two/],
    ['a restart that then passes', one + one + two + totals(2, 0), undefined, /counts 2 cases/],
    ['a result that noise ate', one + totals(1, 1), undefined, /with 1 failures/],
    ['a second run without an end', one + totals(1, 0) + two, undefined, /no end line/],
    ['an early exit', one, 'ended (exit code 0)', /exit code 0\) before its end line/],
    ['a crash at the end', one + totals(1, 0), 'ended (signal SIGSEGV)', /SIGSEGV\) after/],
    ['an empty run', totals(0, 0), undefined, /ran no case/],
    ['silence', '', undefined, /No case began/],
  ])('fails the run for %s', async (_, text, ending, message) => {
    expect((await casesOf('unity', text, ending)).at(-1)).toEqual(broken(message));
  });
});

describe('ztest', () => {
  const start =
    'Running TESTSUITE ring\n=====\nSTART - test_put\n PASS - test_put in 0.001 seconds\n';

  it('reads each result once, though the summary repeats it', async () => {
    const text = `${start}=====
START - test_get

    Assertion failed at src/main.c:21: test_get: (count not equal to 3)
 FAIL - test_get in 0.002 seconds
START - test_wrap
 SKIP - test_wrap in 0.000 seconds
SUITE FAIL -  50.00% [ring]: pass = 1, fail = 1, skip = 1, total = 3 duration = 0.003 seconds
 - PASS - [ring.test_put] duration = 0.001 seconds
PROJECT EXECUTION FAILED\n`;
    expect(await casesOf('ztest', text)).toEqual([
      ['ring.test_put', 'passed'],
      ['ring.test_get', 'failed', expect.stringMatching(/^Assertion failed at src\/main.c:21/)],
      ['ring.test_wrap', 'skipped'],
    ]);
  });

  it.each([
    ['a hang', `${start}START - test_get\n`, /last case begun is ring.test_get/],
    ['a crash', `${start}START - test_get\nE: Halting system\n`, /crashed.*ring.test_get/],
    ['a restart', `${start}START - test_get\n${start}`, /restarted.*begun is ring.test_get/],
    ['a missing end line', start, /no end line.*begun.* ring.test_put/],
    ['a failure outside the cases', `${start}PROJECT EXECUTION FAILED\n`, /EXECUTION FAILED/],
  ])('fails the run for %s', async (_, text, message) => {
    expect((await casesOf('ztest', text)).at(-1)).toEqual(broken(message));
  });
});
