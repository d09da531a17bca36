import { expect, it } from 'vitest';
import { plugBoard, usbTree } from './bridge.fixture.js';
import { checkPort, findPort, listUsbPorts } from './index.js';
import { openPort } from './open-port.js';

it('lists USB ports in the order of their numbers, without udev', async () => {
  const usb = usbTree();
  const paths = [
    usb.plug('ttyUSB10', '1-2', { usbId: '1a86:7523' }),
    usb.plug('ttyUSB2', '1-1.4', { serial: 'A1' }),
  ];
  expect(await listUsbPorts()).toEqual([
    { path: paths[1], serialNumber: 'A1', usbPath: '1-1.4', usbId: '0d28:0204' },
    { path: paths[0], usbPath: '1-2', usbId: '1a86:7523' },
  ]);
});

it('refuses a serial number that two adapters share, and tells them apart by socket', async () => {
  const usb = usbTree();
  const [, second] = ['1', '2'].map((port) =>
    usb.plug(`ttyUSB${port}`, `1-${port}`, { serial: '0001' }),
  );
  await expect(findPort({ serialNumber: '0001' })).rejects.toThrow(
    /matches .*ttyUSB1.*ttyUSB2.*USB path/,
  );
  expect(await findPort({ serialNumber: '0001', usbPath: '1-2' })).toBe(second);
  await expect(findPort({ usbPath: '1-3' })).rejects.toThrow(
    /^usb:1-3: is not plugged in; .*usb:1-1/,
  );
});

it('says that a port is busy, until its owner closes it', async () => {
  const { port } = plugBoard();
  const owner = await openPort(port);
  await expect(checkPort(port)).rejects.toThrow(`${port.path}: is busy`);
  await new Promise((resolve) => owner.close(resolve));
  await checkPort(port);
});

it('says that a file is no serial port', async () => {
  await expect(checkPort({ path: '/dev/null' })).rejects.toThrow(
    'cannot be opened as a serial port',
  );
});
