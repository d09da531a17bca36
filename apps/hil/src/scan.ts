import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { listUsbPorts, type PortSpec, type UsbPort } from '@motewise/bridge';
import { Document, isMap, visit } from 'yaml';
import { RIG_FILE } from './file/rig-file.js';
import { RigError } from './rig-error.js';

/** Arm's DAPLink, the interface chip of a micro:bit. */
const DAPLINK = '0d28:0204';
/** A DAPLink's serial number starts with its board's id, which is one of these on a micro:bit v1. */
const MICROBIT_V1 = /^990[01]/;

const MICROBIT_COMMANDS = {
  flash: 'pyocd flash --target nrf51 --uid $serialNumber $hex',
  reset: 'pyocd reset --target nrf51 --uid $serialNumber',
};

/** The most lasting name that tells a port from the others. Cheap adapters share one serial number. */
function identify({ path, serialNumber, usbPath }: UsbPort, all: readonly UsbPort[]): PortSpec {
  const isUnique = (field: keyof UsbPort, value?: string): boolean =>
    value !== undefined && all.filter((port) => port[field] === value).length === 1;
  if (isUnique('serialNumber', serialNumber)) return { serialNumber };
  return isUnique('usbPath', usbPath) ? { usbPath } : { path };
}

/** A chain of diamonds, as in the shipped rigs: one node, then two that cannot hear each other, and so on. */
function placeOf(at: number): { id: string; x: number; y: number } {
  const id = at === 0 ? 'sink' : at <= 26 ? String.fromCharCode(96 + at) : `n${at}`;
  return { id, x: 14 * Math.floor(at / 3) + (at % 3 === 0 ? 0 : 7), y: [0, 6, -6][at % 3] };
}

/** Writes a rig file for the USB serial ports that are plugged in. It opens none of them, and replaces no file. */
export async function scanBoards(folder: string): Promise<{ file: string; ports: UsbPort[] }> {
  const ports = await listUsbPorts();
  if (ports.length === 0) {
    throw new RigError(
      'no USB serial port was found: plug the boards in with data cables, or write their `path` into a rig file',
    );
  }
  const boards: object[] = ports.map((port, at) => {
    const name = identify(port, ports);
    const isMicrobit = port.usbId === DAPLINK && MICROBIT_V1.test(name.serialNumber ?? '');
    return { ...placeOf(at), ...name, ...(isMicrobit && MICROBIT_COMMANDS) };
  });
  if (boards.length === 1) boards.push({ ...placeOf(1), driver: 'simulated' });
  const document = new Document({
    formatVersion: 1,
    medium: { range: 10 },
    defaults: { driver: 'physical' },
    boards,
  });
  document.commentBefore =
    ' Remove any port that is not a board of this rig: a run writes to them all.';
  visit(document, {
    Seq: (_, list) =>
      list.items.filter(isMap).forEach((board) => (board.flow = !board.has('flash'))),
  });

  const file = join(folder, RIG_FILE);
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(file, document.toString({ lineWidth: 0 }), { flag: 'wx' });
  } catch (error) {
    const { code, message, path } = error as NodeJS.ErrnoException;
    throw new RigError(
      `${file}: ${code === 'EEXIST' && path === file ? 'exists: remove it, or name another folder' : message}`,
    );
  }
  return { file, ports };
}
