import type { Plan, PlanFile, Repair, SleepingPlanFile } from '@motewise/planner';
import { Option, type Command } from 'commander';
import {
  INPUT_OPTIONS,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  searchOptions,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { addVerb } from '../command/verb.js';
import { loadSite } from '../input/network-input.js';
import { printResult, printWarning } from '../output/output.js';
import { formatList, formatTable } from '../output/table.js';
import { DEMAND_OPTIONS, readDemands, refuseOptions, type DemandFlags } from './demand-options.js';
import { loadPlan, WEAK_LINK_OPTION, WITHOUT_OPTION, withoutDead } from './plan-input.js';
import { formatPlan } from './plan-text.js';
import { formatYears } from './sleeping-text.js';

interface RepairFlags extends InputFlags, SearchFlags, OutputFlags, DemandFlags {
  readonly without?: string[];
  readonly weakLink?: number;
  readonly fixedPower?: boolean;
}

const METHODS = {
  kept: 'the plan still holds',
  repaired: 'the plan was repaired',
  replanned: 'a fresh plan was made, as no good repair was found',
};

function formatCost(before: PlanFile, after: Plan): string[] {
  if (after.formatVersion === 1) return ['Frame before', `${before.frameSlots} slots`];
  const years = (before as SleepingPlanFile).report?.lifetimeYears.min;
  return ['Shortest life before', years === undefined ? 'not stated' : formatYears(years)];
}

function formatRepair(before: PlanFile, repair: Repair, cutOff: readonly string[]): string {
  const { plan, method, diff, changedNodes, lowerBound } = repair;
  const moves = diff.changed.flatMap(({ id, parent }) => (parent ? `${id} → ${parent.after}` : []));
  const told = `${changedNodes.length}, and no repair changes fewer than ${lowerBound}: ${formatList(changedNodes)}`;
  const summary = formatTable([
    ['Outcome', METHODS[method]],
    ['Gone', formatList(diff.removed.filter((id) => !cutOff.includes(id))) || 'none'],
    ['Cut off', formatList(cutOff) || 'none'],
    ['Added', formatList(diff.added) || 'none'],
    ['New parents', formatList(moves) || 'none'],
    ['Changed nodes', changedNodes.length > 0 ? told : 'none'],
    formatCost(before, plan),
  ]);
  return `${summary}\n\n${formatPlan(plan)}`;
}

async function repair(planFile: string, files: string[], flags: RepairFlags): Promise<void> {
  const before = await loadPlan(planFile);
  if (before.formatVersion === 1)
    refuseOptions(flags, DEMAND_OPTIONS, 'does not apply to a plan of format 1; use plan --period');
  const measured = await loadSite(files, { ...flags, sink: before.sink });
  const network = withoutDead(measured, before, files, flags.without);
  const { planSvg } = await import('@motewise/formats');
  const { repairPlan } = await import('@motewise/planner');
  const result = repairPlan(before, network, {
    ...(await readDemands(flags)),
    ...searchOptions(flags),
    weakLinkPdr: flags.weakLink,
    // The planner reports on power unless it was told to leave it alone.
    fixedPower: flags.fixedPower ?? (before.report !== undefined && !before.report.power),
  });
  const running = new Set(network.nodes.flatMap(({ id, offline }) => (offline ? [] : id)));
  const cutOff = result.diff.removed.filter((id) => running.has(id));
  if (cutOff.length > 0) printWarning(`no route is left for ${formatList(cutOff)}`);
  await printResult(flags, {
    json: { ...result, cutOff },
    text: () => formatRepair(before, result, cutOff),
    svg: () => planSvg(result.plan, network, { changedNodes: result.changedNodes }),
  });
}

export function addRepair(program: Command): void {
  addVerb(program, {
    usage: 'repair <plan> <file...>',
    description: 'adapt a plan to a changed network, changing few nodes',
    options: [
      WITHOUT_OPTION,
      WEAK_LINK_OPTION,
      new Option('--fixed-power', 'lower no power in a fresh plan (default: as in the plan)'),
      ...DEMAND_OPTIONS,
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'repair plan.json nodes.csv links.csv --without 7',
  }).action(repair);
}
