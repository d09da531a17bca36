// A process that takes in readings: a gateway with the given settings, or a bare mqtt.js subscriber.
import { startGateway, type GatewaySettings } from '@motewise/gateway';
import { siteTopics } from '@motewise/protocol';
import mqtt from 'mqtt';

export interface Progress {
  /** Readings on the disk, or messages received by the bare subscriber. */
  readonly taken: number;
  readonly messages: number;
  readonly online: number;
  readonly overloaded: number;
  readonly residentMb: number;
  readonly httpUrl: string;
  readonly phase: string;
}

async function start(
  settings: GatewaySettings | string,
): Promise<() => Omit<Progress, 'residentMb'>> {
  if (typeof settings === 'string') {
    let taken = 0;
    const client = (await mqtt.connectAsync(settings)).on('message', () => taken++);
    await client.subscribeAsync(siteTopics().allUplinks);
    return () => ({ taken, messages: taken, online: 0, overloaded: 0, httpUrl: '', phase: '' });
  }
  const gateway = await startGateway({
    httpPort: 0,
    logLevel: 'error',
    settleMs: 3_600_000,
    ...settings,
  });
  await gateway.until(() => gateway.status().healthy);
  return () => {
    const { storedReadings: taken, messages, online, dropped, phase } = gateway.status();
    return {
      taken,
      messages,
      online,
      overloaded: dropped.overloaded,
      httpUrl: gateway.httpUrl,
      phase,
    };
  };
}

const look = await start(JSON.parse(process.argv[2]) as GatewaySettings | string);
setInterval(() => {
  process.send?.({ ...look(), residentMb: process.memoryUsage.rss() / 2 ** 20 });
}, 25);
for (const event of ['disconnect', 'error']) process.on(event, () => process.exit());
