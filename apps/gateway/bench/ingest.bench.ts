import { postgresFolders, report, startPostgres } from '@motewise/test-support/bench';
import type { GatewaySettings } from '@motewise/gateway';
import { hellos, openPublisher, round } from './load.js';
import { scratch, startConsumer, startMosquitto } from './stand.js';

const NODES = 10_000;
const ROUNDS = 50;
const WARM_UP_ROUNDS = 5;
/** Rounds that may be on their way, as nodes keep a few readings unacknowledged. */
const WINDOW_ROUNDS = 6;
const RUNS = 3;

const broker = await startMosquitto();
if (!broker) process.exit();
const { port, url } = broker;
const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, (_, number) => round(NODES, number));

/** Messages a second, each with one reading. */
async function measure(...consumers: (GatewaySettings | string)[]): Promise<number> {
  const started = await Promise.all(consumers.map(startConsumer));
  const publisher = await openPublisher(port);
  if (typeof consumers[0] !== 'string') {
    publisher.write(hellos(NODES));
    await Promise.all(started.map((consumer) => consumer.until(({ online }) => online === NODES)));
  }
  async function send(from: number, to: number): Promise<void> {
    for (let number = from; number < to; number++) {
      await started[0].until(({ taken }) => taken >= (number - WINDOW_ROUNDS + 1) * NODES);
      publisher.write(rounds[number]);
    }
    await started[0].until(({ taken }) => taken >= to * NODES);
  }
  await send(0, WARM_UP_ROUNDS);
  const startMs = performance.now();
  await send(WARM_UP_ROUNDS, rounds.length);
  const rate = (1000 * ROUNDS * NODES) / (performance.now() - startMs);
  publisher.destroy();
  await Promise.all(started.map((consumer) => consumer.stop()));
  return rate;
}

const [bare, durable]: number[][] = [[], []];
for (let run = 0; run < RUNS; run++) {
  bare.push(await measure(url));
  durable.push(await measure({ broker: url, data: scratch() }));
}
const median = (rates: number[]): number =>
  rates.sort((one, other) => one - other)[rates.length >> 1];
report('a bare mqtt.js subscriber', Math.round(median(bare)), 'messages/s');
report('durable ingest into SQLite, 10,000 nodes', Math.round(median(durable)), 'messages/s');
report('durable ingest over the bare subscriber', median(durable) / median(bare), 'times', {
  atLeast: 0.7,
});

const [programs] = postgresFolders();
if (programs) {
  const postgres = await startPostgres(programs);
  const rate = await measure({ broker: url, database: postgres.url, data: scratch() }).finally(() =>
    postgres.close(),
  );
  report('durable ingest into PostgreSQL, on the same machine', Math.round(rate), 'messages/s');
}
broker.stop();
