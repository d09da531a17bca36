import { once } from 'node:events';
import type { BridgeOptions, PortSpec } from '@motewise/bridge';
import { InputError, quote } from '@motewise/core';
import { Option, type Command } from 'commander';
import { numberOption } from '../command/options.js';
import { printNotice } from '../output/output.js';
import { stopSignal } from '../command/service.js';
import { addVerb } from '../command/verb.js';

const DEFAULT_BROKER = 'mqtt://127.0.0.1:1883';
const DEFAULT_SPOOL = 'motewise-spool';

const BAUD_OPTION = numberOption('--baud <rate>', 'default: 115200', {
  integer: true,
  min: 50,
  max: 20_000_000,
});

interface BridgeFlags {
  readonly broker?: string;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly site?: string;
  readonly spool?: string;
  readonly maxSpooled?: number;
  readonly baud?: number;
}

interface ProvisionFlags {
  readonly id: string;
  readonly address: number;
  readonly sink?: boolean;
  readonly meshed?: boolean;
  readonly baud?: number;
}

function parsePort(text: string, baudRate?: number): PortSpec {
  const [, kind, name] = /^(serial|usb):(.+)/.exec(text) ?? [];
  if (kind === undefined) return { path: text, baudRate };
  return kind === 'usb' ? { usbPath: name, baudRate } : { serialNumber: name, baudRate };
}

async function readTls(url: string, { ca, cert, key }: BridgeFlags): Promise<BridgeOptions['tls']> {
  if ((ca ?? cert ?? key) === undefined) return undefined;
  const item = '--ca, --cert and --key';
  if (!/^(mqtts|wss):/.test(url))
    throw new InputError('need a broker URL that starts with mqtts or wss', { item });
  if (!cert !== !key) throw new InputError('a certificate and its key go together', { item });
  const { readPem } = await import('@motewise/uplink');
  return readPem(item, { ca, cert, key });
}

async function bridge(ports: string[], flags: BridgeFlags): Promise<void> {
  const stopping = stopSignal();
  const { startBridge } = await import('@motewise/bridge');
  const { broker: url = DEFAULT_BROKER, spool = DEFAULT_SPOOL, site, maxSpooled } = flags;
  const tls = await readTls(url, flags);
  const started = startBridge({ url, tls, site, spool, maxSpooled, onProblem: printNotice });
  for (const port of new Set(ports)) {
    started.attach(parsePort(port, flags.baud), {
      onProblem: printNotice,
      onLog: (line) => printNotice(`${port} prints: ${line}`),
      onMessage(message) {
        if (message.kind !== 'hello') return;
        printNotice(
          `${port} is node ${quote(message.id)}, boot ${message.boot}${message.meshed ? ', which talks through the sink' : ''}`,
        );
      },
    });
  }
  if (!stopping.aborted) await once(stopping, 'abort');
  await started.close();
}

async function provision(
  port: string,
  { id, address, sink = false, meshed, baud }: ProvisionFlags,
): Promise<void> {
  const { setUpBoard } = await import('@motewise/bridge');
  await setUpBoard(parsePort(port, baud), { id, address, sink, meshed, seed: 1 });
  process.stdout.write(
    `The board is now ${sink ? 'sink' : 'node'} ${quote(id)}, at address ${address}.\n`,
  );
}

export function addBridge(program: Command): void {
  addVerb(program, {
    usage: 'bridge <port...>',
    description: 'join boards to a gateway; a port is a path, serial:NUMBER or usb:PATH',
    options: [
      new Option('--broker <url>', `default: ${DEFAULT_BROKER}`).env('MOTEWISE_BROKER'),
      new Option('--ca <file>', "who signed the broker's certificate, in PEM"),
      new Option('--cert <file>', "the bridge's certificate, for mutual TLS"),
      new Option('--key <file>', 'its private key'),
      new Option('--site <name>', 'the site in the MQTT topics (default: default)'),
      new Option(
        '--spool <folder>',
        `where readings wait for the gateway (default: ${DEFAULT_SPOOL})`,
      ),
      numberOption('--max-spooled <readings>', 'default: 1000000', { integer: true, min: 1 }),
      BAUD_OPTION,
    ],
    example: 'bridge /dev/ttyACM0 usb:1-1.2 --broker mqtt://localhost:1883',
  }).action(bridge);
  addVerb(program, {
    usage: 'provision <port>',
    description: 'give a board its identity, which erases its plan',
    options: [
      new Option('--id <name>', 'the name that people and plans know it by').makeOptionMandatory(),
      numberOption('--address <number>', 'its address on the air', {
        integer: true,
        min: 1,
        max: 2 ** 32 - 1,
      }).makeOptionMandatory(),
      new Option('--sink', 'it collects the readings'),
      new Option(
        '--meshed',
        'it needs no bridge, and reaches the gateway through the sink',
      ).conflicts('sink'),
      BAUD_OPTION,
    ],
    example: 'provision /dev/ttyACM0 --id greenhouse --address 1 --sink',
  }).action(provision);
}
