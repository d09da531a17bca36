import { connectSite } from '@motewise/sim';
import { freePort, needTool, scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { networkOf, usePostgres } from '../../../../gateway/src/gateway.fixture.js';
import {
  ask,
  busyNode,
  keysOf,
  motewise,
  service,
  storedKeys,
  until,
} from './processes.fixture.js';

const postgres = usePostgres();

/** Two gateways of one site, on Mosquitto and PostgreSQL. The first leads. */
async function twoGateways(context) {
  const server = await postgres(context);
  const mqttPort = await freePort();
  service([needTool(context, 'mosquitto'), '-p', String(mqttPort)]);
  const url = `mqtt://127.0.0.1:${mqttPort}`;
  const env = {
    MOTEWISE_BROKER: url,
    MOTEWISE_DATABASE: server.url,
    MOTEWISE_SURVEY_ROUNDS: '64',
    MOTEWISE_SETTLE_MS: '1000',
  };
  const gateways = [];
  for (const port of [await freePort(), await freePort()]) {
    const status = () => ask(port, '/api/status');
    gateways.push({
      port,
      status,
      process: service(motewise('gateway', '--http-port', port), { env, cwd: scratchFolder() }),
    });
    await until(async () => (await status())?.healthy);
  }
  expect(await Promise.all(gateways.map(async ({ status }) => (await status()).leader))).toEqual([
    true,
    false,
  ]);
  return { url, server, gateways };
}

it(
  'two gateways share the readings, and one finishes the rollout that the other died in',
  { timeout: 300_000 },
  async (context) => {
    const { url, server, gateways } = await twoGateways(context);
    const [first, second] = gateways;
    const arrived = new Set();
    const site = connectSite(networkOf(['ab', 'ac', 'bd', 'cd'], 0.9), {
      url,
      sink: 'a',
      sense: () => [{ quantity: 1, value: 1 }],
      onReading: ({ origin, sequence }) => arrived.add(`${origin}/${sequence}`),
    });
    onTestFinished(() => site.close());
    // Node d takes no configuration until the planner is dead, so the rollout is caught halfway.
    const deaf = site.simulation.nodes.get('d');
    const handle = deaf.handle.bind(deaf);
    deaf.handle = (message) => message.kind !== 'config' && handle(message);
    const runUntil = (gateway, phase) =>
      until(async () => {
        const status = await gateway.status();
        if (status.dueSlot >= site.simulation.slot)
          await site.run(status.dueSlot + 1 - site.simulation.slot);
        return status.phase === phase && status.leader;
      });
    await runUntil(first, 'staging');
    await until(() => site.simulation.nodes.get('b').status.stagedVersion === 1);
    const refused = await fetch(`http://127.0.0.1:${second.port}/api/resurvey`, { method: 'POST' });
    expect(refused.status).toBe(409);

    const node = busyNode(url, 'busy', 99);
    const messages = () =>
      Promise.all(gateways.map(async ({ status }) => (await status()).messages));
    const before = await messages();
    await until(async () => (await messages()).every((count, at) => count > before[at] + 20));
    await first.process.kill();
    deaf.handle = handle;
    await runUntil(second, 'running');
    await site.run(1000);
    expect([...site.simulation.nodes.values()].map(({ status }) => status.activeVersion)).toEqual([
      1, 1, 1, 1,
    ]);
    expect(await ask(second.port, '/api/plan')).toMatchObject({ version: 1 });

    first.process.start();
    await until(async () => (await first.status())?.planVersion === 1);
    await server.crash();
    await until(async () =>
      (await Promise.all(gateways.map(({ status }) => status()))).every(
        ({ healthy, leader }) => !healthy && !leader,
      ),
    );
    await site.run(500);
    await server.start();
    await until(
      async () =>
        (await Promise.all(gateways.map(({ status }) => status()))).filter(({ leader }) => leader)
          .length === 1,
    );
    await Promise.all([node.stop(), site.drained()]);
    expect(await storedKeys(first.port)).toEqual([...arrived, ...keysOf(99, node.sent)].sort());
    expect(await Promise.all(gateways.map(({ process }) => process.kill('SIGTERM')))).toEqual([
      [0, null],
      [0, null],
    ]);
  },
);
