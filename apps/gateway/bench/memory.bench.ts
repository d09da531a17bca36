import { once } from 'node:events';
import { report } from '@motewise/test-support/bench';
import { hellos, openPublisher, round } from './load.js';
import { scratch, startConsumer, startMosquitto } from './stand.js';

const NODES = 2000;
const SOAK = { rounds: 600, batch: 4 };
/** Full messages cost the broker little, so they come in faster than any store takes them. */
const OVERLOAD = { seconds: 60, batch: 64 };

const broker = await startMosquitto();
if (!broker) process.exit();
const gateway = await startConsumer({ broker: broker.url, data: scratch() });
const publisher = await openPublisher(broker.port);
publisher.write(hellos(NODES));
await gateway.until(({ online }) => online === NODES);

/** The first third is for warming up. */
function reportGrowth(name: string, samplesMb: readonly number[]): void {
  const third = Math.floor(samplesMb.length / 3);
  const [middle, last] = [samplesMb.slice(third, 2 * third), samplesMb.slice(2 * third)].map(
    (part) => Math.max(...part),
  );
  report(`${name}: peak memory`, Math.round(Math.max(middle, last)), 'MB');
  report(`${name}: the last third's peak over the middle third's`, last / middle, 'times', {
    atMost: 1.15,
  });
}

const soakMb: number[] = [];
const perRound = NODES * SOAK.batch;
for (let number = 0; number < SOAK.rounds; number++) {
  publisher.write(round(NODES, number, SOAK.batch));
  soakMb.push((await gateway.until(({ taken }) => taken >= (number - 3) * perRound)).residentMb);
}
reportGrowth(`soak of ${(SOAK.rounds * perRound).toLocaleString('en-US')} readings`, soakMb);

const flood = Array.from({ length: 8 }, (_, number) =>
  round(NODES, SOAK.rounds + number, OVERLOAD.batch),
);
const floodMb: number[] = [];
for (const endMs = performance.now() + 1000 * OVERLOAD.seconds; performance.now() < endMs;) {
  // The broker would hoard what the gateway has yet to read, so only a few rounds are ahead of it.
  const sent = (await gateway.until(() => true)).messages + 4 * NODES;
  for (let count = 0; count < 4; count++)
    if (!publisher.write(flood[(4 * floodMb.length + count) % flood.length]))
      await once(publisher, 'drain');
  floodMb.push((await gateway.until(({ messages }) => messages >= sent)).residentMb);
}
reportGrowth(`overload for ${OVERLOAD.seconds} s`, floodMb);
report('messages refused as overload', (await gateway.until(() => true)).overloaded, 'messages', {
  atLeast: 1,
});
publisher.destroy();
await gateway.stop();
broker.stop();
