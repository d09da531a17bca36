import type { Survey } from './survey.js';
import { count } from './words.js';

const HOUR_MS = 3_600_000;
/** An end device may sleep for a day. A router that works is heard far more often. */
const MAX_SILENCE_MS = { leaf: 25 * HOUR_MS, router: HOUR_MS };

export interface Silence {
  /** How long before the network's latest message the node's last one came. */
  readonly ms: number;
  readonly isUsual: boolean;
}

/** For each node, how long it has been silent, if that is known. A saved map is judged by its own latest time. */
export function silencesOf({ nodes, order }: Survey): (Silence | undefined)[] {
  const seen = nodes.map(({ lastSeenMs }) =>
    Number.isFinite(lastSeenMs) ? lastSeenMs : undefined,
  );
  // Without a connected node to compare with, the latest may itself be months old.
  if (order.every((node) => seen[node] === undefined)) return [];
  const latestMs = seen.reduce((latest: number, ms) => Math.max(latest, ms ?? 0), 0);
  return seen.map((seenMs, node) => {
    if (seenMs === undefined) return undefined;
    const ms = latestMs - seenMs;
    return { ms, isUsual: ms <= MAX_SILENCE_MS[nodes[node].role === 'leaf' ? 'leaf' : 'router'] };
  });
}

export function describeSilence({ ms }: Silence): string {
  const hours = Math.round(ms / HOUR_MS);
  return hours < 48 ? count(hours, 'hour') : count(Math.round(hours / 24), 'day');
}

/** The nodes without a route in the data, whose messages arrive all the same. */
export function missedByScan(survey: Survey): number[] {
  const silences = silencesOf(survey);
  return survey.online.filter((node) => survey.costs[node] === Infinity && silences[node]?.isUsual);
}

/** The nodes with a route in the data, from which nothing has come for longer than any device sleeps. */
export function longSilent(survey: Survey): number[] {
  const silences = silencesOf(survey);
  return survey.order.filter(
    (node) => survey.costs[node] > 0 && (silences[node]?.ms ?? 0) > MAX_SILENCE_MS.leaf,
  );
}
