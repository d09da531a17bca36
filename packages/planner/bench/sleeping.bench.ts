// Forecast duty cycles and lives of sleeping plans, beside their bound, and the time to plan them.
import { readNetwork } from '@motewise/formats';
import { checkPlan, planSleepingNetwork } from '@motewise/planner';
import { generateSite, type Network } from '@motewise/radio';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

const MINUTE_MS = 60_000;
const mercator = (site: string): string[] =>
  ['nodes.csv', 'links.csv.gz'].map((name) => `mercator/${site}-${name}`);
const TESTBEDS = [
  {
    name: '6TiSCH Grenoble',
    paths: ['k7/6tisch-grenoble.k7.gz'],
    atMost: { mean: 0.25, max: 0.6 },
  },
  { name: 'Mercator Strasbourg', paths: mercator('strasbourg') },
  { name: 'Mercator Grenoble', paths: mercator('grenoble') },
];

function measure(
  site: string,
  network: Network,
  minutes: number,
  atMost?: { mean: number; max: number },
): void {
  const name = `${site}, every ${minutes} min`;
  const { result: plan, ms } = fastestOf(1, () =>
    planSleepingNetwork(network, { sink: '0', periodMs: minutes * MINUTE_MS }),
  );
  if (!checkPlan(plan, network, { seed: 2 }).valid) throw new Error(`${name}: invalid plan`);
  const { dutyCycle, lifetimeYears } = plan.report;
  for (const which of ['mean', 'max'] as const)
    report(
      `${name}: forecast radio on, ${which}`,
      100 * dutyCycle[which],
      '%',
      atMost && { atMost: atMost[which] },
    );
  report(`${name}: shortest life`, Number(lifetimeYears.min), 'years');
  report(
    `${name}: life over its bound`,
    Number(lifetimeYears.min) / Number(lifetimeYears.upperBound),
    '×',
  );
  report(`${name}: time`, ms / 1000, 's');
}

for (const { name, paths, atMost } of TESTBEDS) {
  const files = paths.flatMap((path) => findDataset(path) ?? []);
  if (files.length === paths.length) measure(name, await readNetwork(files), 1, atMost);
}
measure('1000 generated nodes', generateSite({ nodes: 1000 }), 5);
