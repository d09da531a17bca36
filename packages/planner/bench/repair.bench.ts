// The nodes that a repair changes, against a full re-plan of the same network.
import { createRandom } from '@motewise/core';
import { readNetwork } from '@motewise/formats';
import { checkPlan, diffPlans, planNetwork, repairPlan, type Plan } from '@motewise/planner';
import { generateSite, type Network } from '@motewise/radio';
import { fastestOf, findDataset, report } from '@motewise/test-support/bench';

const OPTIONS = { sink: '0', fullPowerBeacons: true };
const FADED_SHARE = 0.4;

function without({ nodes, links }: Network, id: string): Network {
  return {
    nodes: nodes.filter((node) => node.id !== id),
    links: links.filter(({ from, to }) => from !== id && to !== id),
  };
}

function faded({ nodes, links }: Network, plan: Plan, id: string): Network {
  const ends = [id, plan.nodes.find((node) => node.id === id)?.parent];
  return {
    nodes,
    links: links.map(({ from, to, pdr, rssiDbm }) => {
      const share = ends.includes(from) && ends.includes(to) ? FADED_SHARE : 1;
      return { from, to, rssiDbm, pdr: share * pdr };
    }),
  };
}

function measure(name: string, whole: Network, cases: number): void {
  const random = createRandom(1);
  const plan = planNetwork(whole, OPTIONS);
  const relays = [...new Set(plan.nodes.flatMap(({ parent }) => parent ?? []))].filter(
    (id) => id !== plan.sink,
  );
  const damages: Record<string, (id: string) => [Plan, Network]> = {
    'dead relay': (id) => [plan, without(whole, id)],
    'faded link': (id) => [plan, faded(whole, plan, id)],
    newcomer: (id) => [planNetwork(without(whole, id), OPTIONS), whole],
  };
  for (const [damage, inflict] of Object.entries(damages)) {
    const sums = { changed: 0, bound: 0, anew: 0, stretch: 0, ms: 0, anewMs: 0, replanned: 0 };
    for (let at = 0; at < cases; at++) {
      const [before, network] = inflict(relays[random.int(relays.length)]);
      const { result: repair, ms } = fastestOf(1, () => repairPlan(before, network));
      if (!checkPlan(repair.plan, network, { seed: 2 }).valid) throw new Error(`${name}: invalid`);
      const fresh = fastestOf(1, () => planNetwork(network, OPTIONS));
      const { added, changed } = diffPlans(before, fresh.result);
      sums.changed += repair.changedNodes.length;
      sums.bound += repair.lowerBound;
      sums.anew += added.length + changed.length;
      sums.stretch += repair.plan.frameSlots / fresh.result.frameSlots;
      sums.ms += ms;
      sums.anewMs += fresh.ms;
      sums.replanned += Number(repair.method === 'replanned');
    }
    const title = `${name}, ${damage}`;
    report(`${title}: nodes changed`, sums.changed / cases, '', { atMost: sums.anew / cases / 2 });
    report(`${title}: lower bound`, sums.bound / cases, '');
    report(`${title}: changed by a full plan`, sums.anew / cases, '');
    report(`${title}: frame over a full plan's`, sums.stretch / cases, '×');
    report(`${title}: time over a full plan's`, sums.ms / sums.anewMs, '×');
    report(`${title}: full plans taken`, sums.replanned, `of ${cases}`);
  }
}

const TESTBEDS = [
  { name: '6TiSCH', paths: ['k7/6tisch-grenoble.k7.gz'], cases: 10 },
  {
    name: 'Mercator Grenoble',
    paths: ['mercator/grenoble-nodes.csv', 'mercator/grenoble-links.csv.gz'],
    cases: 5,
  },
];
for (const { name, paths, cases } of TESTBEDS) {
  const files = paths.flatMap((path) => findDataset(path) ?? []);
  if (files.length === paths.length) measure(name, await readNetwork(files), cases);
}
measure('1,000 generated', generateSite({ nodes: 1000 }), 3);
