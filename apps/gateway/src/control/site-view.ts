import type { Settings } from '../settings/settings.js';
import type { Demands } from '../site/demands.js';
import type { NodeReports } from '../site/node-reports.js';
import type { KnownNode, Roster } from '../site/roster.js';
import type { FactTable } from '../store/fact-table.js';
import type { LinkTable } from '../store/link-table.js';
import type { PlanTable } from '../store/plan-table.js';

export type ControlSettings = Pick<
  Settings,
  | 'absentMs'
  | 'approval'
  | 'average'
  | 'expectedNodes'
  | 'leadSlots'
  | 'patienceMs'
  | 'seed'
  | 'settleMs'
  | 'slotMs'
  | 'surveyRounds'
>;

/**
 * What is known of the site at one moment. It can only be read: the control loop changes nothing
 * except through its effects. Each function names the parts that it looks at, as a `Seen<...>`.
 */
export interface SiteView {
  readonly nowMs: number;
  readonly settings: ControlSettings;
  readonly demands: Demands;
  readonly roster: Readonly<
    Pick<Roster, 'all' | 'byAddress' | 'byId' | 'lastArrivalMs' | 'online' | 'onlineSinks' | 'size'>
  >;
  readonly reports: Readonly<
    Pick<NodeReports, 'listeners' | 'probes' | 'samples' | 'silences' | 'slot'>
  >;
  readonly links: Pick<LinkTable, 'find' | 'heardBy'>;
  readonly plans: Readonly<Pick<PlanTable, 'active' | 'history' | 'pending'>>;
  readonly facts: Pick<FactTable, 'get'>;
  readonly readings: { readonly lastId: number; readonly isStoreFailing: boolean };
  /** Whether the node has yet to answer a request. */
  readonly isAwaited: (node: KnownNode) => boolean;
}

export type Seen<Part extends keyof SiteView> = Pick<SiteView, Part>;

/** The sink to plan for: that of the plan in effect if it is online, or else the lowest address. */
export function findSink({ roster, plans }: Seen<'roster' | 'plans'>): KnownNode | undefined {
  const sinks = roster.onlineSinks();
  return sinks.find(({ id }) => id === plans.active?.plan.sink) ?? sinks[0];
}

/** Whether no new node has come for a while, or all have come. */
export function hasSettled({
  roster,
  settings,
  nowMs,
}: Seen<'roster' | 'settings' | 'nowMs'>): boolean {
  const { expectedNodes = Infinity, settleMs } = settings;
  if (nowMs - roster.lastArrivalMs >= settleMs) return true;
  return (
    roster.size >= expectedNodes &&
    roster.all().filter(({ status }) => status).length >= expectedNodes
  );
}
