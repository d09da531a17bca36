import { once } from 'node:events';
import { Option, type Command } from 'commander';
import { CONFIG_OPTION, loadSettings } from './gateway-settings.js';
import { serviceOptions, stopSignal, type ServiceFlags } from '../command/service.js';
import { addVerb } from '../command/verb.js';

interface GatewayFlags extends ServiceFlags {
  readonly site?: string;
  readonly broker?: string;
  readonly database?: string;
  readonly config?: string;
  readonly resurvey?: boolean;
}

async function serve({ config, resurvey = false, ...flags }: GatewayFlags): Promise<void> {
  const stopping = stopSignal();
  const { startGateway } = await import('@motewise/gateway');
  const gateway = await startGateway({
    ...(await loadSettings(config, flags)),
    startOver: () => resurvey,
  });
  process.stdout.write(`Gateway: ${gateway.httpUrl}\nBroker:  ${gateway.mqttUrl}\n`);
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
      new Option('--database <url>', 'keep the store in this PostgreSQL database'),
      CONFIG_OPTION,
      new Option('--resurvey', 'measure the links again and make a new plan'),
    ],
    example: 'gateway --data /var/lib/motewise --broker mqtt://localhost:1883',
  }).action(serve);
}
