import type { Random } from '@motewise/core';
import type { RoutingTree } from './routing-tree.js';
import type { Schedule } from './schedule.js';
import { Traffic } from './traffic.js';

export interface Forecast {
  /** The share of readings that miss the end of their second frame. */
  readonly late: number;
  /** False if the run was cut short because too many were late. */
  readonly passed: boolean;
  /** How long the run was. */
  readonly frames: number;
  /** By node: the readings that it had no room for. */
  readonly refusals: Float64Array;
  readonly meanLatencySlots: number;
  readonly p99LatencySlots: number;
}

/** A schedule may use this much of the share of readings that are allowed to be late. */
const USABLE_ALLOWANCE = 1 / 5;

/**
 * A run is long enough for this many late readings at the full allowance, within the limits below.
 * The short one does for a schedule that uses at most a third of what it may.
 */
const LATE_READINGS = { short: 500, full: 2000, perSensor: 100 };
const MAX_TRIES = 40_000_000;
const MIN_FRAMES = 60;

/** A run that is this many late readings behind its goal is given up. */
const HEAD_START = 60;

/** A busy link makes readings late in bursts, so each stretch this long must meet the target too. */
const WINDOW = { frames: 200, lateReadings: 20 };

/** Runs a schedule with first-in first-out queues, as nodes keep them, and judges it. */
export function forecast(
  tree: RoutingTree,
  schedule: Schedule,
  allowance: number,
  random: Random,
): Forecast {
  const sensors = tree.uplinks.sensors.length;
  const traffic = new Traffic(tree, schedule, random);
  const allowedPerFrame = allowance * sensors;
  const usablePerFrame = USABLE_ALLOWANCE * allowedPerFrame;
  const lossless = tree.uplinks.sensors.every((node) => tree.success(node) === 1);
  const affordable = lossless
    ? 0
    : Math.min(MAX_TRIES / schedule.sender.length, LATE_READINGS.perSensor / allowance);
  const framesFor = (readings: number): number =>
    Math.ceil(Math.max(MIN_FRAMES, Math.min(readings / allowedPerFrame, affordable)));
  const [shortRun, frames] = [framesFor(LATE_READINGS.short), framesFor(LATE_READINGS.full)];
  const window = Math.ceil(Math.max(WINDOW.frames, WINDOW.lateReadings / allowedPerFrame));
  let late = 0;
  let lateInWindow = 0;
  let passed = true;
  let frame = 0;

  while (passed && frame < frames) {
    if (frame % window === 0) lateInWindow = 0;
    const missed = traffic.runFrame(frame++);
    late += missed;
    lateInWindow += missed;
    const tolerated = Math.min(usablePerFrame * frames, usablePerFrame * frame + HEAD_START);
    passed = late <= tolerated && (missed === 0 || lateInWindow <= allowedPerFrame * window);
    if (frame >= shortRun && late <= (usablePerFrame * frame) / 3) break;
  }
  const { arrivals, refusals } = traffic;
  return {
    late: late / (frame * sensors || 1),
    passed,
    frames: frame,
    refusals,
    ...latencies(arrivals),
  };
}

/** `arrivals[n]` readings took `n + 1` slots. */
function latencies(arrivals: Float64Array): Pick<Forecast, 'meanLatencySlots' | 'p99LatencySlots'> {
  const total = arrivals.reduce((sum, count) => sum + count, 0);
  if (total === 0) return { meanLatencySlots: 0, p99LatencySlots: 0 };
  let seen = 0;
  return {
    meanLatencySlots: arrivals.reduce((sum, count, at) => sum + count * (at + 1), 0) / total,
    p99LatencySlots: arrivals.findIndex((count) => (seen += count) >= 0.99 * total) + 1,
  };
}
