// What `report` takes from a gateway besides the network: the plan in effect, and what the nodes report.
import { InputError, requireNumber } from '@motewise/core';
import type { ReportOptions } from '@motewise/report';
import { Option } from 'commander';
import { readOptions } from '../input/read-options.js';
import { loadPlan } from '../planning/plan-input.js';

export interface RunningSiteFlags {
  readonly plan?: string;
  readonly reported?: string;
}

export const RUNNING_SITE_OPTIONS = [
  new Option('--plan <file>', 'show the forecasts of this plan, and make none'),
  new Option('--reported <file>', "show the duty cycles in a gateway's /api/nodes"),
];

interface NodeView {
  readonly id?: unknown;
  readonly reported?: { readonly dutyCycle: number };
}

async function loadReported(file: string): Promise<Map<string, number>> {
  const { readJson } = await import('@motewise/formats');
  const nodes = (await readJson(file, readOptions())) as (NodeView | null)[];
  if (!Array.isArray(nodes) || nodes.some((node) => typeof node?.id !== 'string'))
    throw new InputError("must be the list of nodes from a gateway's /api/nodes", { file });
  const dutyCycles = new Map<string, number>();
  for (const { id, reported } of nodes as NodeView[]) {
    if (!reported) continue;
    requireNumber(reported.dutyCycle, `${file}: reported.dutyCycle`, { min: 0, max: 1 });
    dutyCycles.set(id as string, reported.dutyCycle);
  }
  return dutyCycles;
}

export async function loadRunningSite(
  flags: RunningSiteFlags,
): Promise<Pick<ReportOptions, 'plan' | 'reportedDutyCycles'>> {
  const reportedDutyCycles =
    flags.reported === undefined ? undefined : await loadReported(flags.reported);
  if (flags.plan === undefined) return { reportedDutyCycles };
  const { isSleepingPlan } = await import('@motewise/planner');
  const plan = await loadPlan(flags.plan);
  if (isSleepingPlan(plan)) return { plan, reportedDutyCycles };
  throw new InputError('was made without a period, and so has no forecasts', { file: flags.plan });
}
