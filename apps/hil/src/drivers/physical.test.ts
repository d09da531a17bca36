// No physical board takes part: a QEMU machine stands in for one, and small scripts for its tools.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildFirmware } from '@motewise/firmware';
import { scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plugBoard, usbTree } from '../../../../packages/bridge/src/bridge.fixture.js';
import { openPort } from '../../../../packages/bridge/src/open-port.js';
import { spawnGuarded } from '../guarded-process.js';
import { examineRig, RigError } from '../index.js';
import { benchOf, isAlive, needQemu, PAIR, rigFolder } from '../rig.fixture.js';

/** Sends the QMP commands in its arguments, and ends at the last one's result. */
const PROBE = `const [socket, ...commands] = process.argv.slice(2);
commands.unshift('qmp_capabilities');
const link = require('node:net').connect(socket);
link.on('data', (text) => /"id": 0/.test(text) && process.exit());
link.write(commands.map((execute, at) => JSON.stringify({ execute, id: commands.length - 1 - at })).join(''));`;

const withBoard = (keys) =>
  `${PAIR}  - { id: my board, x: 9, y: 9, driver: physical, ${keys} }\n`.replace(
    'x: 5, y: 0',
    'x: 5, y: 3',
  );

it('finds a board by its serial number, and flashes, resets and powers it by commands', async (context) => {
  needQemu(context);
  const { image, hex } = await buildFirmware();
  const control = join(scratchFolder(), 'qmp');
  const flags = `-M microbit -display none -monitor none -serial pty -S -qmp unix:${control},server=on,wait=off`;
  const qemu = spawnGuarded('qemu-system-arm', [...flags.split(' '), '-kernel', image], {
    stdio: 'pipe',
  });
  onTestFinished(qemu.stop);
  const target = await new Promise((resolve) =>
    qemu.child.stdout.on('data', (text) => resolve(/\/dev\/\S+/.exec(text)[0])),
  );
  usbTree().plug('ttyACM3', '1-1', { serial: '99001', target });

  const probe = (commands) => `node probe.cjs ${control} ${commands}`;
  const flash = `[sh, -c, 'printf "%s|" "$@" > flashed', sh, $hex, $id, $serialNumber]`;
  const commands = `reset: '${probe('system_reset')}', powerOff: '${probe('stop')}', powerOn: '${probe('system_reset cont')}'`;
  const bench = await benchOf(withBoard(`serialNumber: 99001, flash: ${flash}, ${commands}`), {
    'probe.cjs': PROBE,
  });
  expect(readFileSync(join(bench.folder, 'flashed'), 'utf8')).toBe(`${hex}|my board|99001|`);

  const rig = await bench.start();
  const node = rig.node('my board');
  await rig.rollOut();
  await rig.runFrames(2);
  expect(await rig.drain()).toEqual([]);
  await node.reset();
  await node.powerOff();
  expect(rig.gateway.nodes().map(({ online }) => online)).toEqual([true, true, false]);
  await node.powerOn();
  expect([node.firmware, node.boot]).toEqual([expect.stringMatching(/^motewise-c/), 3]);
  expect(node.log).toContainEqual(expect.stringContaining('started'));
  expect(await node.status()).toMatchObject({ activeVersion: 1 });
});

it('ends a command that takes too long, with all that it started', async () => {
  const marker = join(scratchFolder(), 'pid');
  const flash = `[sh, -c, 'sleep 600 & echo $! > ${marker}; wait']`;
  await expect(benchOf(withBoard(`path: p, timeoutSeconds: 1, flash: ${flash}`))).rejects.toThrow(
    /board "my board": its flash command .* took more than 1 s/,
  );
  await vi.waitUntil(() => !isAlive(readFileSync(marker, 'utf8').trim()), 10_000);
});

it.each([
  [`flash: [sh, -c, 'echo no probe >&2; exit 3']`, 'failed (3): no probe'],
  ['flash: echo $usbPath', 'uses $usbPath, which this board lacks'],
  ['reset: no-such-tool', 'no-such-tool is missing: install it'],
])('says what is wrong with %s', async (command, message) => {
  await expect(benchOf(withBoard(`path: p, ${command}`))).rejects.toThrow(message);
});

it('tells an absent, a busy and a silent board apart', async () => {
  const board = plugBoard();
  const rigOn = (path) => withBoard(`path: ${path}, timeoutSeconds: 2`);
  const start = async (path) => (await benchOf(rigOn(path))).start().catch((error) => error);
  expect(await start('/dev/absent')).toEqual(
    new RigError(
      'board "my board": /dev/absent: does not exist: plug the board in, or correct the path',
    ),
  );

  const owner = await openPort(board.port);
  expect((await start(board.port.path)).message).toContain('is busy');
  expect((await examineRig(rigFolder(rigOn(board.port.path)))).at(-1).detail).toContain('is busy');
  await new Promise((resolve) => owner.close(resolve));

  await board.power(false);
  expect((await start(board.port.path)).message).toContain(
    'check that it has power and runs Motewise firmware',
  );
});

it('fails a test when a board restarts by itself, and not when it only lacks a command', async () => {
  const board = plugBoard();
  const rig = await (await benchOf(withBoard(`path: ${board.port.path}`))).start();
  await expect(rig.node('my board').reset()).rejects.toMatchObject({ isLack: true });
  await board.reset();
  await expect(rig.run(1)).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringContaining('restarted by itself'),
  });
});
