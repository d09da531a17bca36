import { readFileSync } from 'node:fs';
import {
  checkPlacement,
  FacilitySimulation,
  locateFacilities,
  mettuPlaxton,
  sinkProblem,
  type FacilityProblem,
  type Placement,
} from '@motewise/facility';
import { readNetwork, readOrLibrary } from '@motewise/formats';
import { generateSite } from '@motewise/radio';
import { findDataset, report } from '@motewise/test-support/bench';
import { randomTable, uniformSite, warehouseTable } from '../src/problems.fixture.js';

const MOST_SIMULATED_NODES = 10_000;

function requireValid(name: string, problem: FacilityProblem, placement: Placement): void {
  const { faults } = checkPlacement(problem, placement);
  if (faults.length > 0) throw new Error(`${name}: ${faults[0]}`);
}

async function compare(name: string, problem: FacilityProblem, optimum?: number): Promise<void> {
  const start = process.cpuUsage();
  const best = await locateFacilities(problem);
  const seconds = process.cpuUsage(start).user / 1e6;
  requireValid(name, problem, best);
  report(`${name}: default, ${best.open.length} open`, best.cost, '', {
    atMost: optimum && optimum + 0.001,
  });
  report(`${name}: default's processor time`, seconds, 's');
  const excess = (cost: number): number => 100 * (cost / best.lowerBound - 1);
  report(`${name}: default above the bound`, excess(best.cost), '%', optimum ? { atMost: 0 } : {});
  if (problem.count !== undefined) return;

  const rivals: [string, Placement][] = [['Mettu-Plaxton', mettuPlaxton(problem)]];
  if ('nodes' in problem && problem.nodes.length <= MOST_SIMULATED_NODES) {
    for (const algorithm of ['three', 'five'] as const) {
      const settled = new FacilitySimulation({ algorithm }).settle(problem);
      rivals.push([`${algorithm}, ${settled.rounds} rounds,`, settled]);
    }
  }
  for (const [rival, placement] of rivals) {
    requireValid(`${name}: ${rival}`, problem, placement);
    report(`${name}: ${rival} above the bound`, excess(placement.cost), '%');
  }
}

/** Takes away one facility after another, and counts what the repairs take. */
function measureRepair(size: number, events: number): void {
  const simulation = new FacilitySimulation();
  let site = uniformSite(size, 25);
  let settled = simulation.settle(site);
  report(`${size} nodes: messages to settle`, settled.messages, '');
  let [messages, changes] = [0, 0];
  for (let event = 0; event < events; event++) {
    const lost = settled.open[Math.floor((event * settled.open.length) / events)];
    site = { nodes: site.nodes.filter(({ id }) => id !== lost) };
    settled = simulation.settle(site);
    messages += settled.messages;
    changes += settled.changed.length;
  }
  report(`${size} nodes: messages to replace a facility`, messages / events, '');
  report(`${size} nodes: roles changed to replace a facility`, changes / events, '');
}

const optima = findDataset('orlib/optima.csv');
const grenoble = ['links.csv.gz', 'nodes.csv'].flatMap(
  (file) => findDataset(`mercator/grenoble-${file}`) ?? [],
);
for (const row of optima ? readFileSync(optima, 'utf8').trim().split('\n').slice(1) : []) {
  const [file, optimum] = row.split(',');
  await compare(file, await readOrLibrary(findDataset(`orlib/${file}`) as string), Number(optimum));
}
if (grenoble.length > 0) {
  const network = await readNetwork(grenoble);
  await compare('Grenoble', sinkProblem(network));
  await compare('Grenoble, 3 sinks', sinkProblem(network, { count: 3 }));
}
await compare('Warehouses, 100 × 1,000', warehouseTable(100, 1000, 500));
await compare('Random costs, 100 × 100', randomTable(100, 100, 1000));
await compare('Random costs, 250 × 250', randomTable(250, 250, 1000));
await compare('Office, 500 nodes', sinkProblem(generateSite({ nodes: 500 })));
await compare('Office, 5,000 nodes', sinkProblem(generateSite({ nodes: 5000 })));
await compare('1,000 points', uniformSite(1000, 25));
await compare('1,000 points, p = 2', { ...uniformSite(1000, 25), exponent: 2 });
await compare('4,000 points, 10 sinks', { ...uniformSite(4000, 0), count: 10 });
await compare('10,000 points', uniformSite(10_000, 25));
await compare('100,000 points', uniformSite(100_000, 25));
for (const size of [500, 2000]) measureRepair(size, 10);
