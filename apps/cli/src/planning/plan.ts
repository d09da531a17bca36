import { Option, type Command } from 'commander';
import { loadSite } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  numberOption,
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

interface PlanFlags extends InputFlags, SearchFlags, OutputFlags {
  readonly sink: string;
  readonly fixedPower?: boolean;
  readonly fullPowerBeacons?: boolean;
  readonly weakLink?: number;
}

async function plan(files: string[], flags: PlanFlags): Promise<void> {
  const network = await loadSite(files, flags);
  const { planSvg } = await import('@motewise/formats');
  const { planNetwork } = await import('@motewise/planner');
  const { sink, fixedPower, fullPowerBeacons, weakLink: weakLinkPdr } = flags;
  const result = planNetwork(network, {
    sink,
    fixedPower,
    fullPowerBeacons,
    weakLinkPdr,
    ...searchOptions(flags),
  });
  if (result.unreachable.length > 0) {
    printWarning(`no chain of neighbors joins the sink to ${formatList(result.unreachable)}`);
  }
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
      new Option('--sink <id>', 'the node that collects the readings').makeOptionMandatory(),
      new Option('--fixed-power', 'keep the power that the links were measured with'),
      new Option('--full-power-beacons', 'lower the power in cells alone, which saves more'),
      numberOption('--weak-link <ratio>', 'serve unreachable nodes over links this good', {
        min: 0.05,
        max: 1,
      }),
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'plan nodes.csv links.csv --sink 0 --json --svg plan.svg > plan.json',
  }).action(plan);
}
