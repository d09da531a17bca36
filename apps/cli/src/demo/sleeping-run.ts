import { InputError } from '@motewise/core';
import type { GatewaySettings } from '@motewise/gateway';
import { isSleepingPlan, type SleepingPlan, type SleepingReport } from '@motewise/planner';
import type { Network } from '@motewise/radio';
import { showProgress } from '../output/output.js';
import { formatPercent, formatTable } from '../output/table.js';
import { reach } from './compare.js';
import { SLOT_MS, type Demo } from './open-demo.js';
import { outcomeOf, type Outcome } from './run-stretch.js';
import { throughMesh } from './through-mesh.js';

const HOUR_SLOTS = 3_600_000 / SLOT_MS;
const MINUTE_SLOTS = HOUR_SLOTS / 60;
/** The nodes confirm a new plan within this long, which is no part of its steady state. */
const SETTLING_SLOTS = 5 * MINUTE_SLOTS;

export interface SleepingRun {
  /** The nodes that joined, the sink included. */
  readonly nodes: number;
  readonly unreachable: readonly string[];
  readonly hours: number;
  /** The readings that this run added to the store. */
  readonly stored: number;
  /** What the plan foresaw. */
  readonly forecast: Pick<SleepingReport, 'dutyCycle' | 'lifetimeYears'>;
  /** `timely` counts the readings within their deadline, and `dutyCycle` is over the nodes on batteries. */
  readonly planned: Outcome & Pick<SleepingReport, 'dutyCycle'>;
}

/** The gateway's settings for what the flags and the node table ask. Undefined if no period is given anywhere. */
export function demandSettings(
  { nodes }: Network,
  sink: string,
  site: { readonly period?: number; readonly deadline?: number },
): GatewaySettings | undefined {
  const sensors = nodes.filter(({ id }) => id !== sink);
  const periods = sensors.flatMap(({ periodMs }) => periodMs ?? []);
  if (site.period === undefined && periods.length === 0) return undefined;
  if (site.period === undefined && periods.length < sensors.length)
    throw new InputError('is needed, since only some nodes have a period', { item: '--period' });
  const text = (ms: number | undefined): string | undefined => (ms === undefined ? ms : `${ms}ms`);
  return {
    period: text(site.period ?? periods[0]),
    deadline: text(site.deadline),
    nodes: sensors.map(({ id, periodMs, deadlineMs, power, batteryMah, relay, role }) => ({
      ...{ id, period: text(periodMs), deadline: text(deadlineMs), batteryMah },
      power: power === 'mains' || power === 'battery' ? power : undefined,
      relay: relay !== false && role !== 'leaf',
    })),
  };
}

async function startPlan(
  demo: Demo,
  tell: (step: string) => void,
): Promise<{ nodes: number; plan: SleepingPlan }> {
  const { gateway, site } = demo;
  const runToDue = (dueSlot = 0): Promise<void> =>
    site.run(Math.max(0, dueSlot + 1 - site.simulation.slot));
  const survey = await reach(demo, 'surveying');
  tell(`${survey.online} nodes have joined; measuring their links`);
  await runToDue(survey.dueSlot);
  await reach(demo, 'proposed', 'stranded').catch((error: Error) => {
    // The gateway's only problem at this point is a demand that it cannot meet.
    throw gateway.status().problem === undefined ? error : new InputError(error.message);
  });
  const plan = gateway.pendingPlan();
  if (!plan || !isSleepingPlan(plan))
    throw new InputError('the sink has no neighbor; choose another', { item: '--sink' });
  await gateway.approve();
  await runToDue((await reach(demo, 'armed')).dueSlot);
  await reach(demo, 'running');
  await site.run(SETTLING_SLOTS);
  return { nodes: survey.online, plan };
}

/** Lets the gateway survey and plan, then runs the plan for some virtual hours, and lets it heal. */
export async function runSleeping(
  demo: Demo,
  hours: number,
  tell: (step: string) => void,
): Promise<SleepingRun> {
  const { gateway, site, ledger } = demo;
  const { simulation } = site;
  const { nodes, plan } = await startPlan(demo, tell);
  async function runUntil(endSlot: number, isOver = (): boolean => false): Promise<void> {
    while (simulation.slot < endSlot && !isOver()) {
      showProgress({
        stage: 'simulating',
        fraction: Math.min(1, (simulation.slot - stretch.startSlot) / slots),
      });
      await site.run(Math.min(MINUTE_SLOTS, endSlot - simulation.slot));
      await gateway.until(() => gateway.status().phase !== 'planning');
      if (gateway.status().phase === 'proposed')
        await throughMesh(
          demo,
          gateway.approve().catch(() => undefined),
        );
    }
  }

  tell(`the sleeping plan is in effect; running ${hours} h with it`);
  const [before, storedBefore, slots] = [
    simulation.counts,
    gateway.status().storedReadings,
    Math.round(hours * HOUR_SLOTS),
  ];
  const dueSlots = new Map(
    plan.nodes.map(({ id, deadlineSlots }) => [simulation.addresses.get(id), deadlineSlots]),
  );
  ledger.sensing = new Set(plan.nodes.map(({ id }) => id));
  const stretch = ledger.open(simulation.slot, slots, (origin) => dueSlots.get(origin) ?? 0);
  const dutyCycles = simulation.measureDutyCycles();
  await runUntil(stretch.endSlot);
  const shares = dutyCycles();
  const duties = plan.nodes.flatMap(({ id, lifetimeYears }) =>
    lifetimeYears === null ? [] : (shares.get(id) ?? 0),
  );
  await runUntil(simulation.slot + HOUR_SLOTS, () => stretch.latencies.length === stretch.taken);
  await site.drained();
  const dutyCycle = {
    mean: duties.reduce((sum, duty) => sum + duty / duties.length, 0),
    max: duties.reduce((most, duty) => Math.max(most, duty), 0),
  };
  return {
    ...{ nodes, unreachable: plan.unreachable, hours },
    stored: gateway.status().storedReadings - storedBefore,
    forecast: { dutyCycle: plan.report.dutyCycle, lifetimeYears: plan.report.lifetimeYears },
    planned: { ...outcomeOf(stretch, before, simulation), dutyCycle },
  };
}

export function formatSleepingRun({
  nodes,
  hours,
  stored,
  forecast,
  planned,
}: SleepingRun): string {
  const whole = (count: number): string => count.toLocaleString('en-US');
  const duty = (figure: 'mean' | 'max'): string =>
    `${formatPercent(planned.dutyCycle[figure], 3)}; forecast ${formatPercent(forecast.dutyCycle[figure], 3)}`;
  const rows = [
    ['Readings taken', whole(planned.taken)],
    ['Delivered', whole(planned.delivered)],
    ['Within their deadline', whole(planned.timely)],
    ['Radio on, mean', duty('mean')],
    ['Radio on, worst node', duty('max')],
    [
      'Shortest life, forecast',
      forecast.lifetimeYears.min === null
        ? 'all on mains'
        : `${forecast.lifetimeYears.min.toFixed(1)} years`,
    ],
  ];
  return [
    `${nodes} nodes, for ${hours} h under a sleeping plan.`,
    formatTable(rows),
    `The gateway stored ${whole(stored)} readings.`,
  ].join('\n\n');
}
