import { ConsoleError, printable, type BoardConsole } from '../console/console.js';
import { SLOT_MS } from '../rig/wait.js';
import type { BoardCase, Harness } from './harness.js';
import { UnityHarness } from './unity.js';
import { ZtestHarness } from './ztest.js';

const HARNESSES = { unity: UnityHarness, ztest: ZtestHarness };
const MAX_CASES = 20_000;
const MAX_LINE_CHARACTERS = 2000;
const SHOWN_LINES = 12;
/** An image may hold several runs, each with an end line. */
const AFTER_END_MS = 500;
/** A test may provoke a fault on purpose, so these only shorten the wait. */
const CRASH = /hard ?fault|halting system|guru meditation|kernel panic|fatal error/i;
const AFTER_CRASH_MS = 3000;
const LOOK_MS = 10 * SLOT_MS;

/** The name of the case that stands for the run as a whole, if that went wrong. */
export const WHOLE_RUN = 'runs to its end';

/** After a restart the board is at an early case again, so this names the furthest that it got. */
function placeOf(harness: Harness, cases: readonly BoardCase[], unfinished: string): string {
  const [begun, last] = [harness.current(unfinished), cases.at(-1)?.name];
  if (begun && !cases.some(({ name }) => name === begun)) return `The last case begun is ${begun}`;
  if (last === undefined) return 'No case began';
  return harness.namesStarts
    ? `The last case begun is ${last}`
    : `The last case to finish was ${last}; Unity names a case only when it ends`;
}

/**
 * Reads a board's results up to the end line. `timeoutMs` is the longest wait for a case that is new: a board
 * that restarts after a crash prints the same cases again and again.
 */
export async function readCases(
  console: BoardConsole,
  kind: keyof typeof HARNESSES,
  timeoutMs: number,
): Promise<BoardCase[]> {
  const harness: Harness = new HARNESSES[kind]();
  const firsts = new Map<string, BoardCase>();
  let [lastLines, unfinished, read] = [[] as string[], '', 0];
  let [leftMs, hasCrashed] = [timeoutMs, false];

  function take(line: string): void {
    if (read >= MAX_CASES) return;
    const hadEnded = harness.hasEnded;
    harness.read(line);
    lastLines = [...lastLines.slice(1 - SHOWN_LINES), line];
    for (const result of harness.cases.slice(read)) {
      if (!firsts.has(result.name)) [leftMs, hasCrashed] = [timeoutMs, false];
      if (firsts.get(result.name)?.outcome !== 'failed') firsts.set(result.name, result);
    }
    read = harness.cases.length;
    if (harness.hasEnded !== hadEnded) leftMs = hadEnded ? timeoutMs : AFTER_END_MS;
    if (CRASH.test(line) && !/PASS|FAIL|START/.test(line))
      [leftMs, hasCrashed] = [Math.min(leftMs, AFTER_CRASH_MS), true];
  }
  const stop = console.follow((text) => {
    const lines = (unfinished + text).split('\n');
    unfinished = (lines.pop() ?? '').slice(-MAX_LINE_CHARACTERS);
    for (const line of lines) take(printable(line.slice(0, MAX_LINE_CHARACTERS)));
    console.clear();
  });

  let ending: string | undefined;
  try {
    while (leftMs > 0 && read < MAX_CASES) {
      leftMs -= LOOK_MS;
      await console.expectNone(/(?!)/, { timeoutMs: LOOK_MS });
    }
  } catch (error) {
    if (!(error instanceof ConsoleError)) throw error;
    ending = error.ending ?? 'stopped answering';
  } finally {
    stop();
  }
  if (unfinished) take(printable(unfinished));

  // Without the end line, repeats come from restarts.
  const cases = harness.hasEnded ? [...harness.cases] : [...firsts.values()];
  function problemOf(): string | undefined {
    if (harness.hasEnded) {
      if (ending?.includes('signal')) return `${ending} after its end line`;
      return harness.problem ?? (cases.length === 0 ? 'ran no case' : undefined);
    }
    const silence = `printed no end line, and no new result for ${timeoutMs / 1000} s`;
    const cause = read > firsts.size ? 'restarted' : hasCrashed ? 'crashed' : silence;
    const why = ending ? `${ending} before its end line` : cause;
    return `${why}. ${placeOf(harness, cases, unfinished)}`;
  }
  const problem = problemOf();
  if (problem === undefined) return cases;
  const message = [`the board ${problem}`, ...lastLines.map((line) => `  | ${line}`)].join('\n');
  return [...cases, { name: WHOLE_RUN, outcome: 'failed', message }];
}
