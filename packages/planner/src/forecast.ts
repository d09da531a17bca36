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
  readonly meanLatencySlots: number;
  readonly p99LatencySlots: number;
}

/** A schedule may use this much of the share of readings that are allowed to be late. */
const USABLE_ALLOWANCE = 1 / 5;

/** A run is long enough for this many late readings at the full allowance, within these limits. */
const LATE_READINGS = 3000;
const MAX_TRIES = 40_000_000;
const MIN_FRAMES = 60;

/** A run that is this many late readings behind its goal is given up. */
const HEAD_START = 60;

/** A busy link makes readings late in bursts, so each stretch this long must meet the target too. */
const WINDOW = { frames: 200, lateReadings: 20 };

/** Runs a schedule with first-in first-out queues, as nodes keep them, and judges it. */
export function forecast(tree: RoutingTree, schedule: Schedule, allowance: number, random: Random): Forecast {
  const sensors = tree.uplinks.sensors.length;
  if (sensors === 0) return { late: 0, passed: true, frames: 0, meanLatencySlots: 0, p99LatencySlots: 0 };
  const allowedPerFrame = allowance * sensors;
  const usablePerFrame = USABLE_ALLOWANCE * allowedPerFrame;
  const frames = Math.ceil(
    Math.max(MIN_FRAMES, Math.min(LATE_READINGS / allowedPerFrame, MAX_TRIES / schedule.sender.length)),
  );
  const window = Math.ceil(Math.max(WINDOW.frames, WINDOW.lateReadings / allowedPerFrame));
  const traffic = new Traffic(tree, schedule, random);
  let late = 0;
  let lateInWindow = 0;

  for (let frame = 0; frame < frames; frame++) {
    if (frame % window === 0) lateInWindow = 0;
    const missed = traffic.runFrame(frame);
    late += missed;
    lateInWindow += missed;
    const tolerated = Math.min(usablePerFrame * frames, usablePerFrame * frame + HEAD_START);
    if (late > tolerated || lateInWindow > allowedPerFrame * window) {
      return { late: late / ((frame + 1) * sensors), passed: false, frames: frame + 1, ...latencies(traffic.arrivals) };
    }
  }
  return { late: late / (frames * sensors), passed: true, frames, ...latencies(traffic.arrivals) };
}

/** `arrivals[n]` readings took `n + 1` slots. */
function latencies(arrivals: Float64Array): Pick<Forecast, 'meanLatencySlots' | 'p99LatencySlots'> {
  const total = arrivals.reduce((sum, count) => sum + count, 0);
  let seen = 0;
  return {
    meanLatencySlots: arrivals.reduce((sum, count, at) => sum + count * (at + 1), 0) / total,
    p99LatencySlots: arrivals.findIndex((count) => (seen += count) >= 0.99 * total) + 1,
  };
}

