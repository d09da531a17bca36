import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createRandom } from '@motewise/core';
import { freePort, needTool, scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished } from 'vitest';
import {
  ask,
  busyBoard,
  busyNode,
  keysOf,
  motewise,
  service,
  storedKeys,
  until,
} from './processes.fixture.js';

const KILLS = 50;

it(
  `loses and repeats no reading when the gateway, the bridge and Mosquitto are killed ${KILLS} times`,
  { timeout: 600_000 },
  async (context) => {
    const [folder, mqttPort, httpPort] = [scratchFolder(), await freePort(), await freePort()];
    const url = `mqtt://127.0.0.1:${mqttPort}`;
    const [board, node] = [busyBoard('board', 1), busyNode(url, 'node', 2)];
    const victims = [
      service([needTool(context, 'mosquitto'), '-p', String(mqttPort)]),
      service(motewise('gateway', '--data', folder, '--broker', url, '--http-port', httpPort)),
      service(motewise('bridge', board.path, '--spool', folder, '--broker', url)),
    ];
    const random = createRandom(1);
    for (let kills = 0; kills < KILLS;) {
      // Readings flow on both paths before each round, and its kills fall within that flow or the recovery.
      const [forgotten, acknowledged] = [board.forgotten, node.acknowledged];
      await until(() => board.forgotten > forgotten && node.acknowledged > acknowledged + 100);
      for (const first = random.int(3), end = Math.min(KILLS, kills + 3); kills < end; kills++) {
        const victim = victims[(first + kills) % 3];
        await setTimeout(random.int(kills % 3 === 0 ? 300 : 40));
        expect(await victim.kill(), victim.log).toEqual([null, 'SIGKILL']);
        victim.start();
      }
    }
    board.limit = board.forgotten + 100;
    await node.stop();
    await until(
      async () => (await ask(httpPort, '/api/status'))?.storedReadings >= board.limit + node.sent,
    );
    expect(await storedKeys(httpPort)).toEqual(
      [...keysOf(1, board.limit), ...keysOf(2, node.sent)].sort(),
    );
  },
);

/** Mounts a small disk on `folder`, which only commands that start with `enter` see. */
async function smallDisk(context, folder) {
  const script = 'mount -t tmpfs -o size=4m none "$0" && echo mounted && read end';
  const holder = spawn(needTool(context, 'unshare', 'util-linux'), [
    '-rm',
    'sh',
    '-c',
    script,
    folder,
  ]);
  onTestFinished(() => void holder.stdin.end());
  const [mounted] = await Promise.race([
    once(holder.stdout, 'data'),
    once(holder, 'exit').then(() => []),
  ]);
  if (!mounted) context.skip('this system does not let a user mount a tmpfs: unshare -rm fails');
  return {
    enter: ['nsenter', '-t', String(holder.pid), '-U', '-m', '--preserve-credentials'],
    path: `/proc/${holder.pid}/root${folder}`,
  };
}

it('acknowledges nothing on a full disk, restarts there, and catches up once there is room', async (context) => {
  const [folder, mqttPort, httpPort] = [scratchFolder(), await freePort(), await freePort()];
  const disk = await smallDisk(context, folder);
  const ballast = join(disk.path, 'ballast');
  writeFileSync(ballast, Buffer.alloc(3 * 1024 * 1024));
  const gateway = service([
    ...disk.enter,
    ...motewise('gateway', '--data', folder, '--mqtt-port', mqttPort, '--http-port', httpPort),
  ]);
  const node = busyNode(`mqtt://127.0.0.1:${mqttPort}`, 'node', 1, 1000);
  const fullStatus = async () => {
    const status = await ask(httpPort, '/api/status');
    return status?.dropped.storeFault >= 6 && !status.healthy && status;
  };
  expect((await until(fullStatus)).problem).toContain('disk is full');

  await gateway.kill();
  const { acknowledged } = node;
  gateway.start();
  const { storedReadings } = await until(fullStatus);
  expect(acknowledged).toBeGreaterThan(0);
  expect(storedReadings).toBeGreaterThanOrEqual(acknowledged);

  rmSync(ballast);
  await node.stop();
  expect(await storedKeys(httpPort)).toEqual(keysOf(1, node.sent).sort());
  expect((await ask(httpPort, '/api/status')).healthy).toBe(true);
  expect(await gateway.kill('SIGTERM')).toEqual([0, null]);
});
