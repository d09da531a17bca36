import type { PlanCheck } from '@motewise/planner';
import type { Command } from 'commander';
import { EXIT } from '../command/exit-codes.js';
import { loadNetwork, whyNoUsableLink } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  OUTPUT_OPTIONS,
  SEED_OPTION,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { printResult, printWarning } from '../output/output.js';
import { formatPercent, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';
import { loadPlan, WITHOUT_OPTION, withoutDead } from './plan-input.js';

const FAULTS_SHOWN_PER_RULE = 5;

function formatCheck({ valid, faults, timelyDelivery }: PlanCheck): string {
  if (valid) return `The plan is valid. Timely delivery: ${formatPercent(timelyDelivery, 3)}.`;
  const rows = [...new Set(faults.map(({ rule }) => rule))].flatMap((rule) => {
    const messages = faults.filter((fault) => fault.rule === rule).map(({ message }) => message);
    const shown = messages.slice(0, FAULTS_SHOWN_PER_RULE);
    if (messages.length > shown.length) shown.push('… --json lists more');
    return shown.map((message) => [rule, message]);
  });
  return `The plan is not valid.\n${formatTable([['Rule', 'Fault'], ...rows])}`;
}

async function verify(
  planFile: string,
  files: string[],
  flags: InputFlags & SearchFlags & OutputFlags & { readonly without?: string[] },
): Promise<void> {
  const { planSvg } = await import('@motewise/formats');
  const { checkPlan } = await import('@motewise/planner');
  const plan = await loadPlan(planFile);
  const network = withoutDead(await loadNetwork(files, flags), plan, files, flags.without);
  const check = checkPlan(plan, network, { seed: flags.seed });
  if (!check.valid) {
    process.exitCode = EXIT.checkFailed;
    // A forgotten --range or link table would otherwise show only as a flood of faults.
    const cause = await whyNoUsableLink(network);
    if (cause !== undefined) printWarning(`${files.join(', ')}: ${cause}`);
  }
  await printResult(flags, {
    json: check,
    text: () => formatCheck(check),
    svg: () => planSvg(plan, network),
  });
}

export function addVerify(program: Command): void {
  addVerb(program, {
    usage: 'verify <plan> <file...>',
    description: 'check a plan against a network; exit 1 if it breaks a rule',
    options: [WITHOUT_OPTION, ...INPUT_OPTIONS, SEED_OPTION, ...OUTPUT_OPTIONS],
    example: 'verify plan.json nodes.csv links.csv',
  }).action(verify);
}
