import { Option, type Command } from 'commander';
import { loadSite } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  searchOptions,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { printResult, printWarning } from '../output/output.js';
import { formatPlan } from './plan-text.js';
import { formatList } from '../output/table.js';
import { addVerb } from '../command/verb.js';
import {
  DEMAND_OPTIONS,
  demandsIfSleeping,
  refuseOptions,
  type DemandFlags,
} from './demand-options.js';
import { SINK_OPTION, WEAK_LINK_OPTION } from './plan-input.js';

interface PlanFlags extends InputFlags, SearchFlags, OutputFlags, DemandFlags {
  readonly sink: string;
  readonly fixedPower?: boolean;
  readonly fullPowerBeacons?: boolean;
  readonly weakLink?: number;
}

const FULL_POWER_BEACONS = new Option(
  '--full-power-beacons',
  'lower the power in cells alone, which saves more',
);

async function plan(files: string[], flags: PlanFlags): Promise<void> {
  const network = await loadSite(files, flags);
  const { planSvg } = await import('@motewise/formats');
  const { planNetwork, planSleepingNetwork } = await import('@motewise/planner');
  const { sink, fixedPower, fullPowerBeacons, weakLink: weakLinkPdr } = flags;
  const options = { sink, weakLinkPdr, ...searchOptions(flags) };
  const demands = await demandsIfSleeping(network, flags);
  // --fixed-power asks for what a sleeping plan does anyway.
  if (demands)
    refuseOptions(
      flags,
      [FULL_POWER_BEACONS],
      'does not apply with a period: such a plan lowers no power',
    );
  const result = demands
    ? planSleepingNetwork(network, { ...options, ...demands })
    : planNetwork(network, { ...options, fixedPower, fullPowerBeacons });
  const offline = new Set(network.nodes.flatMap(({ id, offline }) => (offline ? id : [])));
  const cutOff = result.unreachable.filter((id) => !offline.has(id));
  if (offline.size > 0) printWarning(`left out as offline: ${formatList([...offline])}`);
  if (cutOff.length > 0)
    printWarning(`no chain of neighbors joins the sink to ${formatList(cutOff)}`);
  await printResult(flags, {
    json: result,
    text: () => formatPlan(result),
    svg: () => planSvg(result, network),
  });
}

export function addPlan(program: Command): void {
  addVerb(program, {
    usage: 'plan <file...>',
    description: 'plan routes, cells, beacon slots, relays and cluster heads',
    options: [
      SINK_OPTION,
      ...DEMAND_OPTIONS,
      new Option('--fixed-power', 'keep the power that the links were measured with'),
      FULL_POWER_BEACONS,
      WEAK_LINK_OPTION,
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'plan nodes.csv links.csv --sink 0 --json --svg plan.svg > plan.json',
  }).action(plan);
}
