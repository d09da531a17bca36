import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plugDevice } from './device.fixture.js';
import { environment, fromRadio } from './packets.fixture.js';
import { watchMesh } from './watch-mesh.js';

const [WANT_CONFIG, HEARTBEAT] = [0x18, 0x3a];

// `vi.waitUntil` would move the fake clock.
async function until(condition) {
  while (!condition()) await delay(2);
}

function watchPort() {
  const [port, readings] = [join(scratchFolder(), 'tty'), []];
  const watch = watchMesh({
    port,
    onOutcome: ({ observations }) =>
      readings.push(...observations.flatMap(({ packetId }) => packetId ?? [])),
  });
  onTestFinished(() => watch.close());
  return { port, readings, watch };
}

it('has no broker of its own', () => {
  expect(() => watchMesh({ onOutcome() {} })).toThrow('needs a broker or a port');
});

it('waits for a node on a serial port, and takes it back after unplugging', async () => {
  const { port, readings, watch } = watchPort();
  await until(() => watch.problems[0]?.includes('does not exist'));
  for (const ids of [
    [1, 2],
    [2, 3],
  ]) {
    const device = plugDevice(port, 50);
    await until(() => watch.isListening);
    for (const id of ids) device.send(fromRadio.packet(60, environment({ 1: 20 }), { id }));
    await until(() => readings.includes(ids[1]));
    await device.unplug();
    await until(() => !watch.isListening);
  }
  expect(readings).toEqual([1, 2, 3]);
});

it('asks until the node answers, keeps the session alive, and asks again after a restart', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { port, watch } = watchPort();
  const device = plugDevice(port, 50, { ignores: 1 });
  await until(() => device.asked.length === 1);
  vi.advanceTimersByTime(3000);
  expect(watch.problems[0]).toContain('no Meshtastic node answers');
  await until(() => watch.isListening);
  vi.advanceTimersByTime(300_000);
  await until(() => device.asked.length === 7);
  expect(device.asked.slice(1)).toEqual([WANT_CONFIG, ...Array(4).fill(HEARTBEAT), WANT_CONFIG]);
  device.send(fromRadio.rebooted());
  await until(() => device.asked[7] === WANT_CONFIG);
});
