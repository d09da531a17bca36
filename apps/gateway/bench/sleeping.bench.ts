// Sleeping sites under a real gateway, in virtual time. Every figure is counted from what the simulated nodes did.
// With an argument, only the part of that name runs.
import { createRandom } from '@motewise/core';
import { readNetwork } from '@motewise/formats';
import type { GatewayOptions } from '@motewise/gateway';
import { generateSite, type Network } from '@motewise/radio';
import { Simulation, type Wiring } from '@motewise/sim';
import { findDataset, report } from '@motewise/test-support/bench';
import { MINUTE, SleepingSite } from '../src/control/sleeping-site.fixture.js';

const HOUR = 60 * MINUTE;
const SECOND = MINUTE / 60;

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

async function withSite(
  network: Network,
  settings: GatewayOptions,
  use: (run: SleepingSite) => Promise<void>,
  wiring: Wiring = 'mesh',
): Promise<void> {
  const run = await SleepingSite.open(network, settings, { wiring });
  await use(run).finally(() => run.close());
}

async function steadyState(
  title: string,
  run: SleepingSite,
  hours: number,
  most?: { mean: number; worst: number },
): Promise<void> {
  await run.runToPlan();
  await run.run(5 * MINUTE);
  const [{ nodes, report: forecast }, startSlot, dutyCycles] = [
    run.plan,
    run.slot,
    run.site.simulation.measureDutyCycles(),
  ];
  await run.run(hours * HOUR);
  const [shares, endSlot] = [dutyCycles(), run.slot];
  const duties = nodes.flatMap(({ id, parent }) =>
    parent === null ? [] : (shares.get(id) ?? NaN),
  );
  await run.run(6 * MINUTE);
  const { taken, timely } = run.count(startSlot, endSlot);
  const [average, worst] = [mean(duties), Math.max(...duties)];
  report(
    `${title}: radio on, mean of ${duties.length} nodes`,
    100 * average,
    '%',
    most && { atMost: most.mean },
  );
  report(`${title}: radio on, worst node`, 100 * worst, '%', most && { atMost: most.worst });
  report(`${title}: forecast over run, mean`, forecast.dutyCycle.mean / average, '×', {
    atLeast: 0.9,
    atMost: 1.1,
  });
  report(`${title}: forecast over run, worst node`, forecast.dutyCycle.max / worst, '×', {
    atLeast: 0.9,
    atMost: 1.1,
  });
  report(`${title}: of ${taken} readings, within their deadline`, (100 * timely) / taken, '%', {
    atLeast: 99.9,
  });
  report(`${title}: shortest life, forecast`, forecast.lifetimeYears.min ?? NaN, 'years');
}

/** One request at a time, to a node and at a moment chosen by chance, from the sink's host until the node obeys it. */
async function requests(run: SleepingSite): Promise<void> {
  const { simulation } = run.site;
  const [random, served, delays] = [
    createRandom(1),
    run.plan.nodes.filter(({ parent }) => parent !== null),
    [] as number[],
  ];
  for (let count = 1; count <= 300; count++) {
    await run.run(MINUTE);
    await run.runUntil(() => !run.site.isBusy());
    await run.site.run(random.int(run.plan.frameSlots));
    const { id } = served[random.int(served.length)];
    const startSlot = run.slot;
    await run.ask(id, { kind: 'sampling', periodSlots: count });
    while (simulation.nodes.get(id)?.status.samplePeriodSlots !== count) simulation.run(10);
    delays.push((run.slot - startSlot) / SECOND);
  }
  delays.sort((a, b) => a - b);
  report('6TiSCH: a request reaches its node, median', delays[150], 's');
  report('6TiSCH: a request reaches its node, 95th percentile', delays[285], 's', { atMost: 15 });
}

/** Each relay is killed just after it has taken a reading, when it also holds those that travel with it. */
async function deaths(run: SleepingSite, readings: number): Promise<void> {
  await run.runToPlan();
  const { simulation } = run.site;
  const [random, startSlot, outages] = [createRandom(2), run.slot, [] as number[]];
  const relays = (): string[] =>
    [...new Set(run.plan.nodes.flatMap(({ parent }) => parent ?? []))].filter(
      (id) => id !== run.plan.sink,
    );
  const count = Math.ceil(relays().length / 10);
  const stretchSlots = (readings / (run.plan.nodes.length - 1 - count) / (count + 1)) * MINUTE;
  let held = 0;
  for (let death = 0; death < count; death++) {
    await run.run(stretchSlots);
    const id = relays()[random.int(relays().length)];
    const { sampleSlot, periodSlots } = run.plan.nodes.find((node) => node.id === id) ?? {
      sampleSlot: 0,
      periodSlots: 1,
    };
    await run.site.run(periodSlots - ((run.slot - sampleSlot + periodSlots) % periodSlots));
    held += run.site.kill(id).length;
    const deathSlot = run.slot;
    await run.run(HOUR);
    for (const node of run.plan.nodes.filter(({ parent }) => parent !== null)) {
      const since = (run.fates.get(node.id) ?? []).filter(({ takenSlot }) => takenSlot > deathSlot);
      outages.push(Math.min(...since.map(({ arrivedSlot = Infinity }) => arrivedSlot - deathSlot)));
    }
  }
  await run.run(stretchSlots);
  while (run.count(startSlot).taken < readings) await run.run(24 * HOUR);
  run.isSensing = false;
  await run.run(HOUR);
  await run.site.drained();
  const { taken, arrived } = run.count(startSlot);
  const all = [...run.fates.values()].flat().filter(({ arrivedSlot }) => arrivedSlot !== undefined);
  if (run.gateway.status().storedReadings !== all.length)
    throw new Error('the store lacks readings that reached the sink');
  const served = run.plan.nodes.filter(({ id }) => simulation.isAlive(id)).length - 1;
  report(`deaths: ${count} relays killed, holding readings`, held, '');
  report(
    `deaths: of ${taken} readings from ${served} nodes, stored`,
    (100 * arrived) / taken,
    '%',
    { atLeast: 99.999 },
  );
  report('deaths: until the last node delivers again', Math.max(...outages) / MINUTE, 'min', {
    atMost: 5,
  });
}

function alone(): void {
  const simulation = new Simulation(
    { nodes: [{ id: 'sink' }, { id: 'lost' }], links: [] },
    { sink: 'sink', wiring: 'mesh', send: () => true },
  );
  simulation.run(10 * MINUTE);
  const dutyCycles = simulation.measureDutyCycles();
  simulation.run(HOUR);
  report(
    'a node that finds no network: radio on after ten minutes',
    100 * (dutyCycles().get('lost') ?? NaN),
    '%',
    { atMost: 1 },
  );
}

async function coldStart(
  title: string,
  run: SleepingSite,
  most: { survey?: number; all?: number },
): Promise<void> {
  const { gateway } = run;
  const joining = await run.runUntil(() => gateway.status().phase === 'surveying');
  const sink = run.site.simulation.nodes.values().next().value;
  const lead = await run.runUntil(() => sink?.sinkState.slots !== run.slot);
  const survey = await run.runUntil(() => run.slot > (gateway.status().dueSlot ?? 0));
  await run.runUntil(() => gateway.plan());
  report(`${title}: joining, and announcing the survey`, (joining + lead) / MINUTE, 'min');
  report(
    `${title}: the survey`,
    survey / MINUTE,
    'min',
    most.survey === undefined ? undefined : { atMost: most.survey },
  );
  report(
    `${title}: from power-on to the first plan`,
    run.slot / MINUTE,
    'min',
    most.all === undefined ? undefined : { atMost: most.all },
  );
}

async function read(...files: string[]): Promise<Network | undefined> {
  const paths = files.flatMap((file) => findDataset(file) ?? []);
  return paths.length === files.length ? readNetwork(paths) : undefined;
}

const trace = await read('k7/6tisch-grenoble.k7.gz');
const grenoble = await read('mercator/grenoble-nodes.csv', 'mercator/grenoble-links.csv.gz');
const fast = trace?.nodes.filter((_, at) => at % 5 === 4).map(({ id }) => ({ id, period: '1s' }));

const PARTS: Record<string, () => unknown> = {
  day: () =>
    trace &&
    withSite(trace, { patienceMs: 3_600_000 }, async (run) => {
      const before = process.cpuUsage();
      await steadyState('6TiSCH', run, 24, { mean: 0.25, worst: 0.6 });
      const { user, system } = process.cpuUsage(before);
      report('6TiSCH: processor time for the day, with the gateway', (user + system) / 1e6, 's');
      await requests(run);
    }),
  mixed: () =>
    trace &&
    withSite(trace, { period: '5min', nodes: fast }, (run) => steadyState('Mixed periods', run, 2)),
  deaths: () => trace && withSite(trace, {}, (run) => deaths(run, 1_000_000)),
  alone,
  grenoble: () =>
    grenoble &&
    withSite(grenoble, {}, async (run) => {
      await coldStart('Grenoble', run, { all: 15 });
      await steadyState('Grenoble', run, 1);
    }),
  thousand: () =>
    withSite(
      generateSite({ nodes: 1000 }),
      {},
      async (run) => {
        await coldStart('1,000 nodes', run, { survey: 10 });
        await steadyState('1,000 nodes', run, 1);
      },
      'direct',
    ),
};

for (const [name, measure] of Object.entries(PARTS))
  if ((process.argv[2] ?? name) === name) await measure();
