import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, quote } from '@motewise/core';
import { SerialPort } from 'serialport';

/** Names a port by its device path, or by its USB serial number, its USB path or both. */
export interface PortSpec {
  readonly path?: string;
  readonly serialNumber?: string;
  /** The socket that it is plugged into, as in `1-1.2`. */
  readonly usbPath?: string;
  /** Default 115,200. */
  readonly baudRate?: number;
}

export interface UsbPort {
  readonly path: string;
  readonly serialNumber?: string;
  readonly usbPath?: string;
  /** Vendor and product, as in `0d28:0204`. */
  readonly usbId: string;
}

function readAttribute(folder: string, name: string): string | undefined {
  try {
    return readFileSync(join(folder, name), 'utf8').trim() || undefined;
  } catch {
    return undefined;
  }
}

function describeTty(root: string, name: string): UsbPort[] {
  const link = join(root, 'sys/class/tty', name, 'device');
  if (!existsSync(link)) return [];
  for (let folder = realpathSync(link); folder !== dirname(folder); folder = dirname(folder)) {
    const vendor = readAttribute(folder, 'idVendor');
    if (vendor === undefined) continue;
    const usbId = `${vendor}:${readAttribute(folder, 'idProduct')}`;
    const serialNumber = readAttribute(folder, 'serial');
    return [{ path: join(root, 'dev', name), serialNumber, usbPath: basename(folder), usbId }];
  }
  return [];
}

/**
 * The USB serial ports. On Linux they come from sysfs, since serialport's own list needs udev and
 * lacks the USB path. `MOTEWISE_DEVICE_ROOT` names where a container has the host's /sys and /dev.
 */
export async function listUsbPorts(): Promise<UsbPort[]> {
  const root = process.env.MOTEWISE_DEVICE_ROOT;
  if (process.platform !== 'linux' && !root) {
    return (await SerialPort.list()).flatMap(({ path, serialNumber, locationId, ...ids }) =>
      ids.vendorId
        ? [
            {
              path,
              serialNumber,
              usbPath: locationId,
              usbId: `${ids.vendorId}:${ids.productId}`.toLowerCase(),
            },
          ]
        : [],
    );
  }
  const ttys = join(root || '/', 'sys/class/tty');
  const names = existsSync(ttys) ? readdirSync(ttys) : [];
  return names
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    .flatMap((name) => describeTty(root || '/', name));
}

export function describePort({ path, serialNumber, usbPath }: PortSpec): string {
  const parts = [serialNumber && `serial:${serialNumber}`, usbPath && `usb:${usbPath}`];
  return path ?? parts.filter(Boolean).join(' ');
}

/** The device path that a port has now. A path is taken as it is, without listing anything. */
export async function findPort(spec: PortSpec): Promise<string> {
  const { path, serialNumber, usbPath } = spec;
  const place = { item: describePort(spec) || 'port' };
  if (path !== undefined) {
    if (process.platform === 'win32' || existsSync(path)) return path;
    throw new InputError('does not exist: plug the board in, or correct the path', place);
  }
  if (!serialNumber && !usbPath) {
    throw new InputError('needs a path, a serial number or a USB path', place);
  }
  const ports = await listUsbPorts();
  const matches = ports.filter(
    (port) =>
      (!serialNumber || port.serialNumber?.toLowerCase() === serialNumber.toLowerCase()) &&
      (!usbPath || port.usbPath === usbPath),
  );
  if (matches.length === 1) return matches[0].path;
  const list = (some: UsbPort[]): string =>
    some
      .map((port) => `${port.path} (${quote(describePort({ ...port, path: undefined }))})`)
      .join(', ');
  throw new InputError(
    matches.length === 0
      ? `is not plugged in; the USB serial ports are: ${list(ports) || 'none'}`
      : `matches ${list(matches)}: name it by its USB path or its device path`,
    place,
  );
}
