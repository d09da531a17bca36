import { once } from 'node:events';
import type { GatewaySettings } from '@motewise/gateway';
import { Option, type Command } from 'commander';
import { printWarning } from '../output.js';
import { serviceOptions, stopSignal, type ServiceFlags } from '../service.js';
import { addVerb } from '../verb.js';

interface GatewayFlags extends ServiceFlags {
  readonly site?: string;
  readonly broker?: string;
  readonly config?: string;
  readonly resurvey?: boolean;
}

async function readSettings(file: string): Promise<GatewaySettings> {
  const { readText } = await import('@motewise/formats');
  const { parseSettings } = await import('@motewise/gateway');
  return parseSettings(await readText(file, { onWarning: printWarning }), file);
}

async function serve({ config, resurvey = false, ...flags }: GatewayFlags): Promise<void> {
  const stopping = stopSignal();
  const { startGateway } = await import('@motewise/gateway');
  const settings = { ...(config === undefined ? {} : await readSettings(config)), ...flags };
  const gateway = await startGateway({ ...settings, startOver: () => resurvey });
  // An external broker's URL may hold a password.
  const { protocol, host } = new URL(gateway.mqttUrl);
  process.stdout.write(`Gateway: ${gateway.httpUrl}\nBroker:  ${protocol}//${host}\n`);
  if (!stopping.aborted) await once(stopping, 'abort');
  await gateway.close();
}

export function addGateway(program: Command): void {
  addVerb(program, {
    usage: 'gateway',
    description: 'measure, plan and run a site, and store its readings',
    options: [
      ...serviceOptions('motewise-data'),
      new Option('--site <name>', 'the site in the MQTT topics (default: default)'),
      new Option('--broker <url>', 'use this MQTT broker in place of the embedded one'),
      new Option('--config <file>', 'settings in YAML or JSON; flags override them'),
      new Option('--resurvey', 'measure the links again and make a new plan'),
    ],
    example: 'gateway --data /var/lib/motewise --broker mqtt://localhost:1883',
  }).action(serve);
}
