import { createRandom, InputError, requireNumber } from '@motewise/core';
import { readOptions, readProblem } from '../input.js';
import { accessByContention, accessByTable, type Fates } from './access.js';
import { formFaults } from './check.js';
import { createAir } from './instance.js';
import type { StreamPlan, StreamProblem } from './problem.js';
import { createRelays, runFlowControl, type Lane } from './relays.js';
import { PACKET_MBPS, PERIOD_SLOTS, SLOT_US } from './wifi.js';

export interface SimulationOptions {
  /** From 5 to 3,600; default 25. Figures leave out the first fifth, in which the queues fill. */
  readonly seconds?: number;
  /** Default true. Without it the encoders keep the planned rates, and only a full queue drops packets. */
  readonly flowControl?: boolean;
  /** Fixes the backoffs of a plan without a table. Default 1. */
  readonly seed?: number;
}

export interface StreamFigures {
  readonly throughputMbps: number;
  /** From the encoder to the destination; 0 if nothing arrived. */
  readonly meanDelayMs: number;
  readonly maxDelayMs: number;
  /** The most packets of the stream that waited at one node. */
  readonly maxQueue: number;
  readonly dropped: number;
}

export interface StreamRun {
  /** For each request. */
  readonly streams: StreamFigures[];
  /** Exchanges that interference broke. Their packets are tried again: seven times in all, without a table. */
  readonly failedExchanges: number;
  /** The packets waiting in the whole network at the end of each second. */
  readonly queued: number[];
}

const MAX_QUEUE = 10_000;

/** Runs a plan packet by packet under SINR. The medium may differ from the one that it was made for. */
export function simulateStreams(
  problem: StreamProblem,
  plan: StreamPlan,
  options: SimulationOptions = {},
): StreamRun {
  problem = readProblem(problem);
  options = readOptions(options);
  const { seconds = 25, flowControl = true } = options;
  requireNumber(seconds, 'seconds', { integer: true, min: 5, max: 3600 });
  for (const fault of formFaults(plan, problem.requests.length))
    throw new InputError(fault, { item: 'plan' });
  const air = createAir(problem);
  const { radios, relays } = createRelays(air, plan);
  const sources = relays
    .filter(({ incoming }) => incoming.length === 0)
    .map((relay) => ({ relay, credit: 0 }));
  const tallies = problem.requests.map(() => ({
    arrived: 0,
    delaySlots: 0,
    maxDelaySlots: 0,
    maxQueue: 0,
    dropped: 0,
  }));
  const warmUp = Math.ceil(seconds / 5);
  const queued: number[] = [];
  let [now, failedExchanges] = [0, 0];

  function arrive({ receiver }: Lane, bornSlot: number): void {
    const { queue, request, outgoing } = receiver;
    if (outgoing.length > 0) {
      queue.splice(queue.findLastIndex((other) => other <= bornSlot) + 1, 0, bornSlot);
      return;
    }
    tallies[request].arrived++;
    tallies[request].delaySlots += now + 1 - bornSlot;
    tallies[request].maxDelaySlots = Math.max(tallies[request].maxDelaySlots, now + 1 - bornSlot);
  }

  const fates: Fates = { arrive, drop: ({ sender }) => tallies[sender.request].dropped++ };
  const access =
    plan.model === 'contention'
      ? accessByContention(air, plan, radios, fates, createRandom(options.seed))
      : accessByTable(air, plan, radios, fates);

  for (let second = 0; second < seconds; second++) {
    if (second === warmUp) {
      for (const tally of tallies)
        Object.assign(tally, {
          arrived: 0,
          delaySlots: 0,
          maxDelaySlots: 0,
          maxQueue: 0,
          dropped: 0,
        });
      failedExchanges = 0;
    }
    for (let slot = 0; slot < PERIOD_SLOTS; slot++, now++) {
      for (const source of sources) {
        for (
          source.credit += source.relay.rate;
          source.credit >= PERIOD_SLOTS;
          source.credit -= PERIOD_SLOTS
        )
          source.relay.queue.push(now);
      }
      for (const { request, queue } of relays)
        tallies[request].maxQueue = Math.max(tallies[request].maxQueue, queue.length);
      failedExchanges += access.runSlot(now);
    }
    access.measure();
    if (flowControl) runFlowControl(relays);
    for (const { request, queue, rate, outgoing } of relays) {
      tallies[request].dropped += queue.splice(
        0,
        queue.length - (flowControl ? Math.ceil(rate) : MAX_QUEUE),
      ).length;
      for (const lane of outgoing) lane.sent = 0;
    }
    queued.push(relays.reduce((sum, { queue }) => sum + queue.length, 0));
  }
  const streams = tallies.map(({ arrived, delaySlots, maxDelaySlots, maxQueue, dropped }) => ({
    throughputMbps: (arrived * PACKET_MBPS) / (seconds - warmUp),
    meanDelayMs: (delaySlots * SLOT_US) / 1000 / (arrived || 1),
    maxDelayMs: (maxDelaySlots * SLOT_US) / 1000,
    maxQueue,
    dropped,
  }));
  return { streams, failedExchanges, queued };
}
