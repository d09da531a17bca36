import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { plugBoard } from '../../../../packages/bridge/src/bridge.fixture.js';
import { serve, workspace } from '../command.fixture.js';

it('provision and bridge bring boards to a gateway, until SIGTERM', async () => {
  const site = workspace();
  const [first, second] = [plugBoard().port.path, plugBoard().port.path];
  const { stdout } = await site.run(
    'provision',
    first,
    '--id',
    'shed',
    '--address',
    '40',
    '--sink',
  );
  expect(stdout).toBe('The board is now sink "shed", at address 40.\n');

  const gateway = await serve(site, 'gateway');
  const bridge = site.start('bridge', first, second, '/dev/absent', '--broker', gateway.broker);
  onTestFinished(() => void bridge.kill('SIGKILL'));
  const nodes = async () =>
    (await gateway.get('/api/nodes')).map(({ id, sink, online }) => `${id} ${sink} ${online}`);
  await expect.poll(nodes, { timeout: 60_000 }).toEqual(['simulated false true', 'shed true true']);
  bridge.kill('SIGTERM');
  expect(await once(bridge, 'exit')).toEqual([0, null]);
  await expect
    .poll(nodes, { timeout: 60_000 })
    .toEqual(['simulated false false', 'shed true false']);
});

it.each([
  ['bridge /dev/absent --broker localhost', 'broker URL: must look like'],
  ['provision /dev/absent --id a --address 1', '/dev/absent: does not exist'],
])('%s is bad input', async (line, message) => {
  const { status, stderr } = await workspace().run(...line.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
