import { readFileSync } from 'node:fs';
import { scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { usbTree } from '../../../packages/bridge/src/bridge.fixture.js';
import { readRigFile } from './file/rig-file.js';
import { scanBoards } from './index.js';

it('writes a rig file that names each board by what will last, and never replaces one', async () => {
  const [usb, folder] = [usbTree(), scratchFolder()];
  await expect(scanBoards(folder)).rejects.toThrow('no USB serial port was found');
  usb.plug('ttyACM0', '1-1.1', { serial: '9900000031864e45' });
  for (const port of [2, 3])
    usb.plug(`ttyUSB${port}`, `1-1.${port}`, { serial: '0001', usbId: '10c4:ea60' });

  const { file } = await scanBoards(folder);
  const { boards, network } = await readRigFile(folder);
  expect(boards).toMatchObject([
    {
      id: 'sink',
      driver: 'physical',
      serialNumber: '9900000031864e45',
      flash: expect.arrayContaining(['pyocd']),
    },
    { id: 'a', usbPath: '1-1.2' },
    { id: 'b', usbPath: '1-1.3' },
  ]);
  expect(network.links).toHaveLength(4);
  const written = readFileSync(file, 'utf8');
  await expect(scanBoards(folder)).rejects.toThrow('exists');
  expect(readFileSync(file, 'utf8')).toBe(written);
});
