import type { Bridge } from '@motewise/bridge';
import { requireNumber } from '@motewise/core';
import type { Gateway, GatewayStatus, PlanView } from '@motewise/gateway';
import { readingKey } from '@motewise/protocol';
import type { Journal } from './journal.js';
import type { LockStep, TakenReading } from './lock-step.js';
import type { Timeline } from './rig.js';
import type { Seat } from './seat.js';
import { waitFor, type Condition, type Truthy } from './wait.js';

const WAIT_MS = 30_000;
const RUN_UNTIL_SLOTS = 5000;

/** Nothing more will arrive once no reading has moved for this long: twice the longest backoff, or some frames. */
const STILL = { slots: 256, frames: 12 };
const MAX_DRAIN_SLOTS = 100_000;
/** In these phases the gateway needs no slots, unless a request is on the air. */
const THINKING = ['proposed', 'staging'];

export interface TimelineParts {
  readonly steps: LockStep;
  readonly journal: Journal;
  readonly bridge: Bridge;
  readonly sink: Seat;
  readonly gateway: () => Gateway;
  readonly isMesh: boolean;
}

function slotRunners(steps: LockStep): Pick<Timeline, 'run' | 'runUntil'> {
  return {
    async run(slots) {
      requireNumber(slots, 'slots', { integer: true, min: 0 });
      for (let left = slots; left > 0; left--) await steps.runSlot();
    },
    async runUntil(condition, { slots = RUN_UNTIL_SLOTS } = {}) {
      for (let left = slots; ; left--) {
        const value = await condition();
        if (value) return value as Truthy<typeof value>;
        if (!(left > 0)) throw new Error(`ran ${slots} slots, and still not ${String(condition)}`);
        await steps.runSlot();
      }
    },
  };
}

/** For a rig of consoles, on which `lackGateway` answers all that needs a gateway. */
export function createPlainTimeline(steps: LockStep, lackGateway: () => never): Timeline {
  const refuse = (): Promise<never> => Promise.resolve().then(lackGateway);
  const clock = { runSlot: () => steps.runSlot({ isShared: true }) };
  return {
    ...slotRunners(steps),
    waitFor(condition, { timeoutMs = WAIT_MS } = {}) {
      const timedOut = (): Error =>
        new Error(`waited ${timeoutMs / 1000} s for ${String(condition)}`);
      return waitFor(condition, timeoutMs, timedOut, clock);
    },
    ...{ runFrames: refuse, complete: refuse, drain: refuse },
    ...{ plan: refuse, arm: refuse, rollOut: refuse },
  };
}

export function createTimeline(parts: TimelineParts): Timeline {
  const { steps, journal, bridge, sink, gateway, isMesh } = parts;
  const { run, runUntil } = slotRunners(steps);

  function wait<Value>(
    what: string,
    condition: Condition<Value>,
    timeoutMs = WAIT_MS,
  ): Promise<Truthy<Value>> {
    return waitFor(condition, timeoutMs, () => {
      const { phase, problem } = gateway().status();
      return new Error(
        `waited ${timeoutMs / 1000} s for ${what}; the gateway is ${problem ?? phase}`,
      );
    });
  }

  function needsSlots(): boolean {
    const { phase, dueSlot = Infinity } = gateway().status();
    if (phase === 'armed') return dueSlot >= journal.slot;
    return phase !== 'planning' && (sink.isBusy || !THINKING.includes(phase));
  }

  /** In a mesh, messages move only as slots run. */
  function awaitMessages<Value>(
    what: string,
    condition: Condition<Value>,
    timeoutMs = WAIT_MS,
  ): Promise<Truthy<Value>> {
    const deadlineMs = performance.now() + timeoutMs;
    return wait(
      what,
      async () => {
        for (;;) {
          const value = await condition();
          if (value || !isMesh || !needsSlots() || performance.now() > deadlineMs) return value;
          await steps.runSlot();
        }
      },
      timeoutMs,
    );
  }

  /** Time moves only while the gateway waits for a slot, so the machine's speed has no bearing. */
  async function reach(what: string, isThere: (status: GatewayStatus) => boolean): Promise<void> {
    for (;;) {
      const status = await awaitMessages(what, () => {
        const now = gateway().status();
        if (now.phase === 'stranded')
          throw new Error('there is no plan: no node has a usable link to the sink');
        if (now.healthy && now.problem) throw new Error(`the gateway cannot go on: ${now.problem}`);
        return (isThere(now) || (now.dueSlot ?? -1) >= journal.slot) && now;
      });
      if (isThere(status)) return;
      await run((status.dueSlot ?? 0) + 1 - journal.slot);
    }
  }

  async function plan(): Promise<PlanView> {
    await reach('a plan', ({ phase }) => ['proposed', 'staging', 'armed'].includes(phase));
    return gateway().pendingPlan() as PlanView;
  }

  async function arm(): Promise<PlanView> {
    await plan();
    if (gateway().status().phase === 'proposed') await gateway().approve();
    await reach('the nodes to confirm the plan', ({ phase }) => phase === 'armed');
    return gateway().pendingPlan() as PlanView;
  }

  async function drain(): Promise<TakenReading[]> {
    const stillSlots = Math.max(STILL.slots, STILL.frames * (gateway().plan()?.periodSlots ?? 0));
    const isMissing = (reading: TakenReading): boolean => !sink.handedOver.has(readingKey(reading));
    let missing = steps.taken.filter(isMissing);
    steps.isSensing = false;
    try {
      for (
        let [still, slots] = [0, 0];
        missing.length > 0 && still < stillSlots && slots < MAX_DRAIN_SLOTS;
        slots++
      ) {
        const hasMoved = (await steps.runSlot()).some(({ answered }) => answered);
        still = hasMoved ? 0 : still + 1;
        missing = missing.filter(isMissing);
      }
    } finally {
      steps.isSensing = true;
    }
    await wait('the gateway to acknowledge every reading', () => bridge.spooled === 0);
    return missing;
  }

  return {
    run,
    async runFrames(frames) {
      const active = gateway().plan();
      if (!active) throw new Error('no plan is in effect: call rollOut first, or run slots');
      await run(requireNumber(frames, 'frames', { integer: true, min: 0 }) * active.periodSlots);
    },
    runUntil,
    waitFor: (condition, { timeoutMs } = {}) =>
      awaitMessages(String(condition), condition, timeoutMs),
    async complete(command) {
      let isDone = false;
      const finish = (): void => void (isDone = true);
      command.then(finish, finish);
      await awaitMessages('a command to be answered', () => isDone);
      return command;
    },
    plan,
    arm,
    async rollOut() {
      const { version } = await arm();
      await reach('the plan to take effect', ({ planVersion }) => planVersion === version);
      return gateway().plan() as PlanView;
    },
    drain,
  };
}
