import { InputError } from '@motewise/core';
import { SerialPort } from 'serialport';
import { describePort, findPort, type PortSpec } from './ports.js';

const DEFAULT_BAUD_RATE = 115_200;

function adviceFor({ message }: Error, path: string): string {
  if (/lock|busy/i.test(message)) {
    return `is busy: close the program that has it open (\`fuser -v ${path}\` names it)`;
  }
  if (/permission|access denied/i.test(message)) {
    return 'may not be opened by you: join its group (`usermod -aG dialout $USER`), and log in again';
  }
  return `cannot be opened as a serial port: ${message}`;
}

/** Finds the port afresh, since numbers change with the order of plugging, and locks it. */
export async function openPort(spec: PortSpec): Promise<SerialPort> {
  const path = await findPort(spec);
  const port = new SerialPort({
    path,
    baudRate: spec.baudRate ?? DEFAULT_BAUD_RATE,
    autoOpen: false,
  });
  const error = await new Promise<Error | null>((resolve) => port.open(resolve));
  if (error) throw new InputError(adviceFor(error, path), { item: describePort(spec) });
  return port;
}

/** Throws an `InputError` that says what to do, unless the port can be opened. */
export async function checkPort(spec: PortSpec): Promise<void> {
  const port = await openPort(spec);
  await new Promise((resolve) => port.close(resolve));
}
