import { InputError } from '@motewise/core';
import type { GatewayStatus } from '@motewise/gateway';
import type { PowerReport } from '@motewise/planner';
import type { Demo } from './open-demo.js';
import { NOTHING, runStretch, type Outcome } from './run-stretch.js';
import { throughMesh } from './through-mesh.js';

const MAX_JOINING_SLOTS = 50_000;

export interface Comparison {
  /** The nodes that joined, the sink included. */
  readonly nodes: number;
  readonly unreachable: readonly string[];
  readonly frames: number;
  readonly frameSlots: number;
  /** The frame with its beacon and shared slots: the time between a node's readings. */
  readonly periodSlots: number;
  /** The readings that this run added to the store. */
  readonly stored: number;
  /** What the plan saves in transmit power. */
  readonly power?: PowerReport;
  readonly unplanned: Outcome;
  readonly planned: Outcome;
}

/** Without a mesh virtual time stands still meanwhile, so the result does not depend on the machine's speed. */
export function reach(demo: Demo, ...phases: GatewayStatus['phase'][]): Promise<GatewayStatus> {
  const { gateway, site, isMesh } = demo;
  const reached = gateway.until(() => {
    const status = gateway.status();
    if (status.problem !== undefined) throw new Error(status.problem);
    if (isMesh && status.online < 2 && site.simulation.slot > MAX_JOINING_SLOTS)
      throw new InputError('no node is in range of the sink, so there is no mesh');
    return phases.includes(status.phase) && status;
  });
  return throughMesh(demo, reached);
}

/** Lets the gateway survey and plan, then runs `frames` frames without the plan and as many with it. */
export async function compare(
  demo: Demo,
  frames: number,
  tell: (step: string) => void,
): Promise<Comparison> {
  const { gateway, site, ledger } = demo;
  const { simulation } = site;
  const survey = await reach(demo, 'surveying');
  tell(`${survey.online} nodes have joined; measuring their links`);
  await site.run((survey.dueSlot ?? 0) + 1 - simulation.slot);
  await reach(demo, 'proposed', 'stranded');
  const plan = gateway.pendingPlan();
  if (plan === undefined) {
    const unreachable = gateway
      .nodes()
      .filter(({ online, sink }) => online && !sink)
      .map(({ id }) => id);
    return {
      nodes: survey.online,
      unreachable,
      frames,
      frameSlots: 0,
      periodSlots: 0,
      stored: 0,
      unplanned: NOTHING,
      planned: NOTHING,
    };
  }

  const { frameSlots, periodSlots, unreachable } = plan;
  ledger.sensing = new Set(plan.nodes.map(({ id }) => id));
  await throughMesh(demo, gateway.setSamplePeriod(periodSlots));
  tell(`running ${frames} frames of ${periodSlots} slots without a plan`);
  const unplanned = await runStretch(demo, frames, periodSlots);

  await gateway.approve();
  const armed = await reach(demo, 'armed');
  await site.run((armed.dueSlot ?? 0) - simulation.slot);
  tell(`plan ${plan.version} is confirmed; running ${frames} frames with it`);
  const planned = await runStretch(demo, frames, periodSlots);
  const { storedReadings } = await reach(demo, 'running');
  const stored = storedReadings - survey.storedReadings;
  return {
    nodes: survey.online,
    unreachable,
    frames,
    frameSlots,
    periodSlots,
    stored,
    power: plan.report?.power,
    unplanned,
    planned,
  };
}
