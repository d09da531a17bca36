import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { onTestFinished, vi } from 'vitest';
import { startSimulatedBoard } from '../../../apps/hil/src/drivers/simulated.js';

/** A simulated board on a pty, until the test ends. */
export function plugBoard() {
  const board = startSimulatedBoard();
  onTestFinished(() => board.close());
  return board;
}

/** A stand-in for /sys and /dev, laid out as Linux lays out USB serial ports. */
export function usbTree() {
  const root = scratchFolder();
  vi.stubEnv('MOTEWISE_DEVICE_ROOT', root);
  onTestFinished(() => void vi.unstubAllEnvs());
  mkdirSync(join(root, 'dev'));
  mkdirSync(join(root, 'sys/class/tty/ttyS0'), { recursive: true });
  return {
    plug(name, usbPath, { serial, target = '/dev/null', usbId = '0d28:0204' } = {}) {
      const device = join(root, 'sys/devices/usb1', usbPath);
      const [idVendor, idProduct] = usbId.split(':');
      mkdirSync(join(device, `${usbPath}:1.1`), { recursive: true });
      for (const [key, value] of Object.entries({ idVendor, idProduct, serial })) {
        if (value) writeFileSync(join(device, key), `${value}\n`);
      }
      mkdirSync(join(root, 'sys/class/tty', name));
      symlinkSync(join(device, `${usbPath}:1.1`), join(root, 'sys/class/tty', name, 'device'));
      symlinkSync(target, join(root, 'dev', name));
      return join(root, 'dev', name);
    },
    unplug(name) {
      for (const folder of ['dev', 'sys/class/tty'])
        rmSync(join(root, folder, name), { recursive: true });
    },
  };
}
